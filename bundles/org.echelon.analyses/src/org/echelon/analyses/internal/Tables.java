package org.echelon.analyses.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.echelon.core.analysis.AnalysisKind;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;
import org.echelon.core.analysis.Surroundings;

/** A table of experiments as an analysis, through a smooth interpolant. */
public final class Tables implements AnalysisKind {
  @Override
  public Optional<String> objection(Declaration declaration) {
    if (declaration.inputs().isEmpty()) {
      return Optional.of("a table needs an input; add `in NAME`");
    }
    return declaration.columns().size() < declaration.inputs().size() + declaration.outputs().size()
        ? Optional.empty()
        : new Samples(declaration).objection();
  }

  @Override
  public Analyst open(Declaration declaration, Surroundings surroundings) {
    Samples samples = new Samples(declaration);
    UnaryOperator<double[]> interpolant =
        samples.isGrid() ? new GridSpline(samples) : new RadialSpline(samples);
    return new Analyst() {
      @Override
      public Reply evaluate(double[] inputs) {
        return Reply.of(inputs.length, interpolant.apply(samples.scaled(inputs)));
      }

      @Override
      public String fingerprint() {
        return Arrays.deepToString(samples.rows);
      }

      @Override
      public Optional<String> doubt(double[] inputs) {
        return samples.surround(samples.scaled(inputs))
            ? Optional.empty()
            : Optional.of(
                "this lies outside the data of "
                    + declaration.source()
                    + ", so the result is extrapolated");
      }
    };
  }

  @Override
  public boolean travels() {
    return false;
  }
}
