package org.echelon.core.analysis;

import java.io.Serializable;
import java.util.stream.Stream;
import org.echelon.numerics.linear.Vectors;

/**
 * An analysis's results, in the order of its declaration.
 *
 * @param derivatives by output, then by input; NaN for each that is to be differenced
 */
public record Reply(double[] outputs, double[][] derivatives) implements Serializable {
  /** Outputs without derivatives. */
  public static Reply of(int inputs, double... outputs) {
    return new Reply(
        outputs,
        Stream.generate(() -> Vectors.filled(inputs, Double.NaN))
            .limit(outputs.length)
            .toArray(double[][]::new));
  }
}
