package org.echelon.numerics.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.nlp.Values;

/** A program that fails the test when it is asked for a derivative or about a point outside. */
final class Program implements Nlp {
  static final double OPEN = Double.POSITIVE_INFINITY;

  private final ToDoubleFunction<double[]> objective;
  private final List<Constraint> constraints = new ArrayList<>();
  private Box box = new Box(new double[0], new double[0]);
  private double[] start = {};
  private int evaluations;

  private record Constraint(Function<double[], double[]> sides, boolean equality) {}

  Program(ToDoubleFunction<double[]> objective) {
    this.objective = objective;
  }

  /** Adds one variable for each start, all with the same range. */
  Program variables(double lower, double upper, double... starts) {
    for (double value : starts) {
      box = new Box(append(box.lower(), lower), append(box.upper(), upper));
      start = append(start, value);
    }
    return this;
  }

  Program atMost(ToDoubleFunction<double[]> left, ToDoubleFunction<double[]> right) {
    return add(left, right, false);
  }

  Program equal(ToDoubleFunction<double[]> left, ToDoubleFunction<double[]> right) {
    return add(left, right, true);
  }

  /** The same program with its objective, first constraint and first variable multiplied. */
  Program rescaled(double objectiveFactor, double constraintFactor, double variableFactor) {
    double[] factors = Vectors.of(start.length, j -> j == 0 ? variableFactor : 1);
    Function<double[], double[]> original = y -> Vectors.of(y.length, j -> y[j] / factors[j]);
    Program copy = new Program(y -> objectiveFactor * objective.applyAsDouble(original.apply(y)));
    for (int j = 0; j < start.length; j++) {
      double factor = factors[j];
      copy.variables(factor * box.lower()[j], factor * box.upper()[j], factor * start[j]);
    }
    for (Constraint constraint : constraints) {
      double factor = copy.constraints.isEmpty() ? constraintFactor : 1;
      copy.constraints.add(
          new Constraint(
              original.andThen(constraint.sides()).andThen(s -> Vectors.of(2, k -> factor * s[k])),
              constraint.equality()));
    }
    return copy;
  }

  Iterate start() {
    return new Iterate(start);
  }

  Goal goal(int maxIterations, Goal.Observer observer) {
    return new Goal(1e-10, maxIterations, Scaling.declared(box, box.project(start)), observer);
  }

  Solution solve(Minimizer minimizer) {
    return solve(minimizer, start());
  }

  Solution solve(Minimizer minimizer, Iterate from) {
    evaluations = 0;
    return minimizer.minimize(this, from, goal(100, Goal.Observer.NONE));
  }

  /** The evaluations since the last solve began. */
  int evaluations() {
    return evaluations;
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public int constraints() {
    return constraints.size();
  }

  @Override
  public boolean isEquality(int constraint) {
    return constraints.get(constraint).equality();
  }

  @Override
  public Optional<Values> values(double[] x) {
    assertArrayEquals(box.project(x), x, 0);
    evaluations++;
    double[] differences = new double[constraints()];
    double[] sizes = new double[constraints()];
    for (int i = 0; i < sizes.length; i++) {
      double[] sides = constraints.get(i).sides().apply(x);
      differences[i] = sides[0] - sides[1];
      sizes[i] = Vectors.largest(sides);
    }
    return Optional.of(new Values(objective.applyAsDouble(x), differences, sizes))
        .filter(values -> Double.isFinite(values.objective()) && Vectors.isFinite(differences));
  }

  @Override
  public Slopes slopes(double[] x, Differencing differencing) {
    throw new AssertionError("Asked for slopes.");
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public void hessian(double[] x, double weight, double[] multipliers, MatrixSink sink) {
    throw new AssertionError("Asked for a Hessian.");
  }

  private Program add(
      ToDoubleFunction<double[]> left, ToDoubleFunction<double[]> right, boolean equality) {
    constraints.add(
        new Constraint(
            x -> new double[] {left.applyAsDouble(x), right.applyAsDouble(x)}, equality));
    return this;
  }

  private static double[] append(double[] entries, double entry) {
    double[] longer = Arrays.copyOf(entries, entries.length + 1);
    longer[entries.length] = entry;
    return longer;
  }
}
