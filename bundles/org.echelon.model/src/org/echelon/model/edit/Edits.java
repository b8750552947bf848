package org.echelon.model.edit;

import java.util.List;

/** The edits that the workbench offers. */
public final class Edits {
  private Edits() {}

  /** Adds a statement with a fresh name and valid defaults. */
  public static Edit add(String node, Kind kind) {
    throw new UnsupportedOperationException();
  }

  /** Renames, and rewrites every reference. */
  public static Edit rename(Address address, String name) {
    throw new UnsupportedOperationException();
  }

  /** Moves to another node, and rewrites every reference. */
  public static Edit move(Address address, String node) {
    throw new UnsupportedOperationException();
  }

  /** Deletes, whatever that breaks. */
  public static Edit delete(List<Address> addresses) {
    throw new UnsupportedOperationException();
  }

  /** What deleting would break, a line for each statement. */
  public static List<String> breaks(Source source, List<Address> addresses) {
    throw new UnsupportedOperationException();
  }

  /** The text of some statements, for the clipboard. */
  public static String copy(Source source, List<Address> addresses) {
    throw new UnsupportedOperationException();
  }

  /** Adds the statements of a text to a node. */
  public static Edit paste(String node, String text) {
    throw new UnsupportedOperationException();
  }

  /** Adds a computed quantity that reads another. */
  public static Edit use(Address quantity, String readerNode) {
    throw new UnsupportedOperationException();
  }

  /** Replaces one piece of a statement. */
  public static Edit set(Address address, Field field, String text) {
    throw new UnsupportedOperationException();
  }

  /** One piece of a statement; empty if it has none. */
  public static String get(Source source, Address address, Field field) {
    throw new UnsupportedOperationException();
  }

  /** Sets an option of an operator; an empty value removes it. */
  public static Edit setOption(Address address, String name, String value) {
    throw new UnsupportedOperationException();
  }
}
