package org.eclipse.jface.util;

/**
 * The checks that GEF 3.2 calls and JFace no longer has. This fragment puts them on GEF's own class
 * path; a newer GEF does not need it.
 */
public final class Assert {
  private Assert() {}

  public static void isNotNull(Object object) {
    isNotNull(object, "");
  }

  public static void isNotNull(Object object, String message) {
    isTrue(object != null, "null argument; " + message);
  }

  public static boolean isTrue(boolean condition) {
    return isTrue(condition, "");
  }

  public static boolean isTrue(boolean condition, String message) {
    if (!condition) {
      throw new IllegalStateException("Assertion failed: " + message);
    }
    return true;
  }
}
