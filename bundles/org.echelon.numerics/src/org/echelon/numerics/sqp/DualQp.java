package org.echelon.numerics.sqp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.Vectors;

/**
 * A strictly convex quadratic program, by the dual active-set method of Goldfarb and Idnani (1983).
 *
 * <p>A row with a finite price is elastic: its violation is charged to the objective. In the dual
 * that only caps its multiplier, so it needs no slack variable. A row enters only when it is
 * violated, so one that repeats others never enters at all.
 */
final class DualQp {
  /** A normal is dependent if less than this share of it lies outside the active ones' span. */
  private static final double DEPENDENT = 1e-12;

  private final double[] gradient;
  private final List<QpRow> rows;
  private final double noise;
  private final ActiveBasis basis;
  private final List<Integer> active = new ArrayList<>();
  private final boolean[] isActive;
  private final double[] multipliers;
  private double[] step;
  private int pivotsLeft;

  record Answer(double[] step, double[] multipliers) {}

  private DualQp(Cholesky hessian, double[] gradient, List<QpRow> rows, double noise) {
    this.gradient = gradient;
    this.rows = rows;
    this.noise = noise;
    basis = new ActiveBasis(hessian);
    isActive = new boolean[rows.size()];
    multipliers = new double[rows.size()];
    pivotsLeft = 100 + 20 * rows.size();
  }

  /**
   * Minimizes {@code g · d + ½ dᵀ B d}; empty if the rows contradict each other.
   *
   * @param noise the relative error of the normals' entries
   * @param likely the rows that are expected to be active, which are tried first
   */
  static Optional<Answer> solve(
      Cholesky hessian, double[] gradient, List<QpRow> rows, double noise, IntPredicate likely) {
    DualQp qp = new DualQp(hessian, gradient, rows, noise);
    qp.recomputeStep();
    for (int row = qp.mostWrong(likely); row >= 0; row = qp.mostWrong(likely)) {
      if (!qp.settle(row)) {
        return Optional.empty();
      }
      qp.recomputeStep();
    }
    return Vectors.isFinite(qp.step)
        ? Optional.of(new Answer(qp.step, qp.multipliers))
        : Optional.empty();
  }

  private double residual(int row) {
    return rows.get(row).normal().dot(step) + rows.get(row).offset();
  }

  /** The inactive row whose residual most contradicts its multiplier, or -1. */
  private int mostWrong(IntPredicate likely) {
    int worst = -1;
    double most = 0;
    for (int i = 0; i < rows.size(); i++) {
      QpRow row = rows.get(i);
      double residual = isActive[i] ? 0 : residual(i);
      boolean canMove =
          residual > 0 ? multipliers[i] < row.price() : multipliers[i] > row.lowestMultiplier();
      if (canMove && Math.abs(residual) > row.slack() + noise * row.normal().largest(step)) {
        double urgency = Math.abs(residual) * (likely.test(i) ? 1e20 : 1);
        if (urgency > most) {
          most = urgency;
          worst = i;
        }
      }
    }
    return worst;
  }

  /** Moves a row's multiplier until its residual vanishes or the multiplier meets its cap. */
  private boolean settle(int entering) {
    double residual = residual(entering);
    double sign = Math.signum(residual);
    double left = Math.abs(residual);
    for (; pivotsLeft > 0; pivotsLeft--) {
      double[] transformed = basis.transform(rows.get(entering).normal());
      double[] rates = basis.combination(transformed);
      double free = 0;
      for (int k = basis.size(); k < transformed.length; k++) {
        free += transformed[k] * transformed[k];
      }
      if (free <= DEPENDENT * DEPENDENT * Vectors.dot(transformed, transformed)) {
        free = 0;
      }
      double full = free > 0 ? left / free : Double.POSITIVE_INFINITY;
      double length = Math.min(full, room(entering, sign));
      int leaving = -1;
      for (int k = 0; k < rates.length; k++) {
        double room = room(active.get(k), -sign * rates[k]);
        if (room < length) {
          length = room;
          leaving = k;
        }
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      for (int k = 0; k < rates.length; k++) {
        multipliers[active.get(k)] -= sign * length * rates[k];
      }
      multipliers[entering] += sign * length;
      left = Math.max(0, left - length * free);
      if (leaving < 0) {
        pivotsLeft--;
        if (length == full) {
          basis.add(transformed);
          active.add(entering);
          isActive[entering] = true;
        } else {
          multipliers[entering] = cap(entering, sign);
        }
        return true;
      }
      int row = active.remove(leaving);
      basis.remove(leaving);
      isActive[row] = false;
      multipliers[row] = cap(row, -sign * rates[leaving]);
    }
    return false;
  }

  private double cap(int row, double rate) {
    return rate > 0 ? rows.get(row).price() : rows.get(row).lowestMultiplier();
  }

  /** For how long a multiplier can change at this rate before it meets its cap. */
  private double room(int row, double rate) {
    return rate == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(0, (cap(row, rate) - multipliers[row]) / rate);
  }

  /**
   * The step is computed afresh from the active set. Updating it would keep the rounding error of
   * the unconstrained minimum, which is very far away when the problem is nearly linear.
   */
  private void recomputeStep() {
    double[] pull = gradient.clone();
    for (int i = 0; i < rows.size(); i++) {
      if (!isActive[i] && multipliers[i] != 0) {
        rows.get(i).normal().addTo(pull, multipliers[i]);
      }
    }
    step = basis.freeStep(pull);
    for (int refinement = 0; refinement < 2; refinement++) {
      basis.cancel(step, Vectors.of(active.size(), k -> residual(active.get(k))));
    }
  }
}
