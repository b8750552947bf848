package org.echelon.formats.nl;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first ten lines of an .nl file.
 *
 * @param options the words after the first letter, which a solution repeats
 * @param nonlinear how many constraints come first for being so
 * @param defined how many defined variables there are
 * @param firstInteger a variable that must be whole, or -1
 */
record Header(
    List<String> options,
    int variables,
    int constraints,
    int objectives,
    int nonlinear,
    int defined,
    int jacobian,
    int gradients,
    int integers,
    int firstInteger) {

  /** Reads it, and leaves the scanner ready for the rest. It allocates nothing by its counts. */
  static Header read(Scanner in) {
    char form = in.letter();
    if (form != 'g' && form != 'b') {
      throw in.error("an .nl file starts with `g` for text or `b` for binary, and this is neither");
    }
    List<String> options = new ArrayList<>();
    while (in.hasField()) {
      options.add(in.name());
    }
    in.endLine();
    int[] sizes = line(in, 3, true);
    int[] nonlinear = line(in, 2, true);
    line(in, 2, false);
    int[] inNonlinear = line(in, 2, false);
    int[] flags = line(in, 2, false);
    int[] discrete = line(in, 2, false);
    int[] nonzeros = line(in, 2, true);
    line(in, 2, false);
    long defined = Arrays.stream(line(in, 5, true)).asLongStream().sum();
    if (form == 'b') {
      in.beBinary(flags[2] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
    // Gay's table 3: the whole variables come last in each group.
    int[] firsts = {
      sizes[0] - discrete[1] - discrete[0],
      sizes[0] - discrete[1],
      inNonlinear[2] - discrete[2],
      inNonlinear[0] - discrete[3],
      Math.max(inNonlinear[0], inNonlinear[1]) - discrete[4]
    };
    int first =
        IntStream.range(0, firsts.length)
            .filter(k -> discrete[k] > 0)
            .map(k -> Math.max(0, firsts[k]))
            .min()
            .orElse(-1);
    return new Header(
        options,
        sizes[0],
        sizes[1],
        sizes[2],
        nonlinear[0],
        (int) Math.min(defined, in.size()),
        nonzeros[0],
        nonzeros[1],
        Arrays.stream(discrete).sum(),
        first);
  }

  private static int[] line(Scanner in, int least, boolean counts) {
    int[] fields = new int[8];
    in.atEnd();
    for (int k = 0; k < least || k < fields.length && in.hasField(); k++) {
      fields[k] = in.integer();
      if (fields[k] < 0 || counts && fields[k] > in.size()) {
        throw in.error(
            "the header claims "
                + fields[k]
                + ", which a file of "
                + in.size()
                + " bytes cannot hold; it is cut short or damaged");
      }
    }
    in.endLine();
    return fields;
  }
}
