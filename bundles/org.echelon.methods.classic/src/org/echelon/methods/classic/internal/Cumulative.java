package org.echelon.methods.classic.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.nlp.Values;

/**
 * A program with its inequalities gathered into one, which comes first; its equalities follow. Each
 * inequality g is on its own scale, and the sharpness ρ says how closely the one follows them all:
 *
 * <ul>
 *   <li>Kreisselmeier and Steinhauser's {@code ln mean(exp(ρ g)) / ρ ≤ 0};
 *   <li>Sobieski's {@code Σ⟨g⟩² ≤ 1 / ρ²}.
 * </ul>
 *
 * <p>Both admit every feasible design, so a blunt stage is never infeasible by itself.
 */
final class Cumulative implements Nlp {
  private static final double FIRST_SHARPNESS = 10;
  private static final double SHARPENING = 4;

  private final Nlp nlp;
  private final int[] inequalities;
  private final int[] equalities;
  private final double[] scales;
  private final double sharpness;
  private final boolean exponential;

  private Cumulative(Nlp nlp, double[] scales, double sharpness, boolean exponential) {
    this.nlp = nlp;
    this.scales = scales;
    this.sharpness = sharpness;
    this.exponential = exponential;
    inequalities = IntStream.range(0, nlp.constraints()).filter(i -> !nlp.isEquality(i)).toArray();
    equalities = IntStream.range(0, nlp.constraints()).filter(nlp::isEquality).toArray();
  }

  /** Solves ever sharper programs, each from the last one's optimum. */
  static Solution minimize(
      Minimizer minimizer, Nlp nlp, double[] start, Goal goal, boolean exponential) {
    if (IntStream.range(0, nlp.constraints()).allMatch(nlp::isEquality)) {
      return minimizer.minimize(nlp, new Iterate(start), goal);
    }
    Solution last = new Solution(Outcome.LIMIT, new Iterate(start), 0);
    int left = goal.maxIterations();
    int stages =
        1
            + (int)
                Math.ceil(Math.log(10 / goal.tolerance() / FIRST_SHARPNESS) / Math.log(SHARPENING));
    for (int stage = 0; stage < stages; stage++) {
      double rho = FIRST_SHARPNESS * Math.pow(SHARPENING, stage);
      double[] x = last.iterate().x();
      Slopes slopes = nlp.slopes(x, goal.scaling().differencing(x, false));
      double[] own = goal.scaling().constraintScales(x, nlp.values(x).orElseThrow(), slopes);
      double[] scales =
          Vectors.of(own.length, i -> own[i] > 0 && Double.isFinite(own[i]) ? own[i] : 1);
      int share = Math.min(left, 2 * left / (stages - stage + 1) + 1);
      last =
          minimizer.minimize(
              new Cumulative(nlp, scales, rho, exponential),
              new Iterate(x),
              new Goal(goal.tolerance(), share, goal.scaling(), goal.observer()));
      left -= last.iterations();
      if (left <= 0 || last.outcome() == Outcome.UNBOUNDED) {
        break;
      }
    }
    return last;
  }

  /** The one constraint, with its first and second derivatives by each scaled inequality. */
  private record Gathered(double value, double[] first, double[] second) {}

  private Gathered gather(Values values) {
    double[] g =
        Vectors.of(
            inequalities.length,
            k -> values.constraints()[inequalities[k]] / scales[inequalities[k]]);
    if (!exponential) {
      double[] excess = Vectors.of(g.length, k -> Math.max(0, g[k]));
      return new Gathered(
          0.5 * (sharpness * Vectors.dot(excess, excess) - 1 / sharpness),
          Vectors.of(g.length, k -> sharpness * excess[k]),
          Vectors.of(g.length, k -> g[k] > 0 ? sharpness : 0));
    }
    double most = Arrays.stream(g).max().orElseThrow();
    double[] terms = Vectors.of(g.length, k -> Math.exp(sharpness * (g[k] - most)));
    double sum = Arrays.stream(terms).sum();
    return new Gathered(
        most + Math.log(sum / g.length) / sharpness,
        Vectors.of(g.length, k -> terms[k] / sum),
        Vectors.of(g.length, k -> sharpness * terms[k] / sum));
  }

  /** The original constraints' multipliers, for one of the gathered constraint alone. */
  private double[] spread(Gathered gathered, double multiplier) {
    double[] multipliers = new double[nlp.constraints()];
    for (int k = 0; k < inequalities.length; k++) {
      multipliers[inequalities[k]] = multiplier * gathered.first[k] / scales[inequalities[k]];
    }
    return multipliers;
  }

  private SparseVector gradient(Gathered gathered, Slopes slopes) {
    double[] gradient = slopes.ofLagrangian(0, spread(gathered, 1));
    return new SparseVector(IntStream.range(0, gradient.length).toArray(), gradient);
  }

  @Override
  public Box box() {
    return nlp.box();
  }

  @Override
  public int constraints() {
    return 1 + equalities.length;
  }

  @Override
  public boolean isEquality(int constraint) {
    return constraint > 0;
  }

  @Override
  public boolean isExact() {
    return nlp.isExact();
  }

  @Override
  public Optional<Values> values(double[] x) {
    return nlp.values(x)
        .map(
            values ->
                new Values(
                    values.objective(),
                    Vectors.of(
                        constraints(),
                        i ->
                            i == 0
                                ? gather(values).value
                                : values.constraints()[equalities[i - 1]]),
                    Vectors.of(
                        constraints(), i -> i == 0 ? 1 : values.sizes()[equalities[i - 1]])));
  }

  @Override
  public Slopes slopes(double[] x, Differencing differencing) {
    Slopes slopes = nlp.slopes(x, differencing);
    SparseVector[] rows = new SparseVector[constraints()];
    Arrays.setAll(
        rows,
        i ->
            i == 0
                ? gradient(gather(nlp.values(x).orElseThrow()), slopes)
                : slopes.constraints()[equalities[i - 1]]);
    return new Slopes(slopes.objective(), rows);
  }

  @Override
  public void hessian(double[] x, double weight, double[] multipliers, MatrixSink sink) {
    Gathered gathered = gather(nlp.values(x).orElseThrow());
    double[] all = spread(gathered, multipliers[0]);
    for (int k = 0; k < equalities.length; k++) {
      all[equalities[k]] = multipliers[1 + k];
    }
    nlp.hessian(x, weight, all, sink);
    Slopes slopes = nlp.slopes(x, new Differencing(x, false));
    for (int k = 0; k < inequalities.length; k++) {
      SparseVector row = slopes.constraints()[inequalities[k]].times(1 / scales[inequalities[k]]);
      row.addOuter(row, multipliers[0] * gathered.second[k], sink);
    }
    if (exponential) {
      SparseVector mean = gradient(gathered, slopes);
      mean.addOuter(mean, -multipliers[0] * sharpness, sink);
    }
  }
}
