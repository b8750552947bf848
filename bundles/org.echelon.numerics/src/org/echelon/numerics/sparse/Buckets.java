package org.echelon.numerics.sparse;

import java.util.Arrays;

/**
 * The indices of an array, sorted by their keys.
 *
 * @param starts where each key's indices begin, and then their number
 */
public record Buckets(int[] starts, int[] items) {
  /**
   * Sorts by keys from 0 up to a limit, and keeps equal ones in order. Negative ones are left out.
   */
  public static Buckets of(int[] keys, int limit) {
    int[] starts = new int[limit + 1];
    for (int key : keys) {
      starts[key + 1] += key < 0 ? 0 : 1;
    }
    for (int key = 0; key < limit; key++) {
      starts[key + 1] += starts[key];
    }
    int[] next = starts.clone();
    int[] items = new int[starts[limit]];
    for (int index = 0; index < keys.length; index++) {
      if (keys[index] >= 0) {
        items[next[keys[index]]++] = index;
      }
    }
    return new Buckets(starts, items);
  }

  /** The indices with one key. */
  public int[] of(int key) {
    return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
  }
}
