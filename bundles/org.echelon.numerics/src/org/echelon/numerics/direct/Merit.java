package org.echelon.numerics.direct;

import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;

/**
 * The augmented Lagrangian of Powell, Hestenes and Rockafellar: f + Σ (λ r + ½ w r²), where the
 * residual r is c for an equality and max(c, −λ/w) for an inequality.
 *
 * <p>Each weight is w = ρ F / C², with F and C the scales of the objective and of the constraint,
 * so that the penalty ρ has no unit while the multipliers λ keep the user's.
 */
final class Merit {
  private final Nlp nlp;
  private final double[] multipliers;
  private final double objectiveScale;
  private final double[] scales;
  private final double[] weights;

  Merit(Nlp nlp, Point center, Survey survey, double[] multipliers, double penalty) {
    this.nlp = nlp;
    this.multipliers = multipliers;
    // Multipliers balance the objective's slope. Weights that matched a stiff objective's
    // curvature instead would bend its narrow valley, so that serves only where it is level.
    double variation =
        Math.max(survey.tilt(Point::objective), 1e-3 * survey.variation(Point::objective));
    objectiveScale = scale(variation, Math.abs(center.objective()));
    scales = Vectors.of(multipliers.length, i -> constraintScale(center, survey, i));
    weights = Vectors.of(scales.length, i -> penalty * objectiveScale / scales[i] / scales[i]);
  }

  /** At least the excess, so that a distant constraint does not drown everything else. */
  private double constraintScale(Point center, Survey survey, int i) {
    double scale = scale(survey.variation(p -> p.constraint(i)), center.values().sizes()[i]);
    return Math.max(scale, nlp.excess(i, center.constraint(i)));
  }

  /** A function that does not vary, or only by rounding, is measured by its magnitude. */
  private static double scale(double variation, double magnitude) {
    if (variation > 1e-12 * magnitude) {
      return variation;
    }
    return magnitude > 0 ? magnitude : 1;
  }

  double objectiveScale() {
    return objectiveScale;
  }

  double scale(int constraint) {
    return scales[constraint];
  }

  double at(Point point) {
    double merit = point.objective();
    for (int i = 0; i < scales.length; i++) {
      double residual = residual(point, i);
      merit += residual * (multipliers[i] + 0.5 * weights[i] * residual);
    }
    return merit;
  }

  /** The quadratic terms alone, Σ ½ w r². */
  double penaltyAt(Point point) {
    double[] residuals = Vectors.of(scales.length, i -> residual(point, i));
    return Vectors.dot(weights, Vectors.of(scales.length, i -> residuals[i] * residuals[i] / 2));
  }

  /** The slopes λ + w r of the added terms, which at the merit's minimum estimate the true λ. */
  double[] nextMultipliers(Point point) {
    return Vectors.of(
        scales.length,
        i -> {
          double next = multipliers[i] + weights[i] * point.constraint(i);
          return nlp.isEquality(i) ? next : Math.max(0, next);
        });
  }

  /** The largest relative residual, which is 0 when feasibility and complementarity both hold. */
  double error(Point point) {
    return Vectors.largest(Vectors.of(scales.length, i -> residual(point, i) / scales[i]));
  }

  /** The largest excess, relative to the scales of the weights. */
  double excess(Point point) {
    return Vectors.largest(
        Vectors.of(scales.length, i -> nlp.excess(i, point.constraint(i)) / scales[i]));
  }

  /** The largest excess, on the stricter of its constraint's own scale and the reported one. */
  double violation(Point point) {
    double worst = nlp.maxViolation(point.values());
    for (int i = 0; i < scales.length; i++) {
      double scale = Math.max(scales[i], point.values().sizes()[i]);
      worst = Math.max(worst, nlp.excess(i, point.constraint(i)) / scale);
    }
    return worst;
  }

  /** The multipliers of the squared violation; 0 for a constraint that takes no part in it. */
  double[] conflict(Point point) {
    double worst = excess(point);
    return Vectors.of(
        scales.length,
        i -> {
          double share = nlp.excess(i, point.constraint(i)) / scales[i] / worst;
          return share > 1e-4 ? Math.copySign(share, point.constraint(i)) / scales[i] : 0;
        });
  }

  private double residual(Point point, int i) {
    double value = point.constraint(i);
    return nlp.isEquality(i) ? value : Math.max(value, -multipliers[i] / weights[i]);
  }
}
