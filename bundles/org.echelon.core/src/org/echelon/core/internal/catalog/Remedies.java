package org.echelon.core.internal.catalog;

import java.util.Collection;
import java.util.stream.Collectors;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Spelling;

/** What to tell a user who has written a word that is not among the known ones. */
public final class Remedies {
  private Remedies() {}

  /** A whole message: "unknown optimizer `spq`; did you mean `sqp`?". */
  public static String unknown(String kind, String word, Collection<String> known) {
    return "unknown " + kind + " " + Names.quote(word) + "; " + instead(word, known);
  }

  /** The nearest known word if one is near, and else all of them. */
  public static String instead(String word, Collection<String> known) {
    return Spelling.nearest(word, known)
        .map(meant -> "did you mean " + Names.quote(meant) + "?")
        .orElseGet(() -> choose(known));
  }

  static String choose(Collection<String> known) {
    return known.isEmpty()
        ? "there are none to choose from"
        : known.stream().map(Names::quote).collect(Collectors.joining(", ", "choose from ", ""));
  }
}
