package org.echelon.cli;

/** Puts what nobody expected into one line, in place of a stack trace. */
final class Failures {
  private static final int MAX_CAUSES = 20;

  private Failures() {}

  static String describe(Throwable failure) {
    // A worker's failure arrives wrapped.
    Throwable cause = failure;
    for (int i = 0; i < MAX_CAUSES && cause.getCause() != null; i++) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      long gigabytes = Math.max(2, (Runtime.getRuntime().maxMemory() >> 29) + 1);
      return "out of memory; give Java more, as in ECHELON_JAVA_OPTIONS=-Xmx" + gigabytes + "g";
    }
    if (cause instanceof StackOverflowError) {
      return "the model nests too deeply; give Java more stack, as in ECHELON_JAVA_OPTIONS=-Xss64m";
    }
    StackTraceElement[] trace = cause.getStackTrace();
    String where =
        trace.length == 0 ? "" : " in " + trace[0].getFileName() + ":" + trace[0].getLineNumber();
    return "internal error (" + cause + where + "); please report it, with the model";
  }
}
