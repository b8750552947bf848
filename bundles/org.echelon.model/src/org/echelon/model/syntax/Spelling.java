package org.echelon.model.syntax;

import java.util.Locale;
import java.util.Optional;

/** Finds the word that a misspelled one was meant to be. */
public final class Spelling {
  /** The distance between words too different to be taken for each other. */
  public static final int FAR = Integer.MAX_VALUE;

  private Spelling() {}

  /** The first of the nearest candidates, if any is near. */
  public static Optional<String> nearest(String word, Iterable<String> candidates) {
    String best = null;
    int least = FAR;
    for (String candidate : candidates) {
      int distance = distance(word, candidate);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return Optional.ofNullable(best);
  }

  /** 0 for the same word, 1 if only case differs, more for each slip of the keys, or FAR. */
  public static int distance(String word, String candidate) {
    if (word.equals(candidate)) {
      return 0;
    }
    int allowed = Math.min(2, (Math.max(word.length(), candidate.length()) + 1) / 3);
    if (Math.abs(word.length() - candidate.length()) > allowed) {
      return FAR;
    }
    String typed = word.toLowerCase(Locale.ROOT);
    String meant = candidate.toLowerCase(Locale.ROOT);
    for (int slips = 0; slips <= allowed; slips++) {
      if (within(typed, 0, meant, 0, slips)) {
        return slips + 1;
      }
    }
    return FAR;
  }

  /** Whether so many insertions, deletions, replacements or swaps make two suffixes equal. */
  private static boolean within(String a, int fromA, String b, int fromB, int slips) {
    int i = fromA;
    int j = fromB;
    while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
      i++;
      j++;
    }
    if (i == a.length() || j == b.length()) {
      return a.length() - i + b.length() - j <= slips;
    }
    if (slips == 0) {
      return false;
    }
    boolean swapped = a.regionMatches(i, b, j + 1, 1) && a.regionMatches(i + 1, b, j, 1);
    return within(a, i + 1, b, j + 1, slips - 1)
        || within(a, i + 1, b, j, slips - 1)
        || within(a, i, b, j + 1, slips - 1)
        || swapped && within(a, i + 2, b, j + 2, slips - 1);
  }
}
