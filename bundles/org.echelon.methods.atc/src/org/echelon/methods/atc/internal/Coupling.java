package org.echelon.methods.atc.internal;

import org.echelon.core.Element;
import org.echelon.core.LinkState;
import org.echelon.core.Quantity;
import org.echelon.core.method.Penalty;
import org.echelon.numerics.linear.Vectors;

/**
 * The consistency constraint between a parent's and a child's value of one quantity. With the gap c
 * = target − response, it is relaxed to {@code multiplier · c + (w · c)²} (Li, Lu and Michalek, eq.
 * 14); the stiffness is 2w².
 */
final class Coupling {
  final Quantity quantity;
  final Element child;
  double target;
  double response;
  double multiplier;
  double stiffness;
  boolean priced = true;
  final double nominal;

  /**
   * A computed quantity's largest value so far, within reason. Its start may say little of its
   * size. A pure penalty does without, since its weights only grow.
   */
  private double seen;

  Coupling(Quantity quantity, Element child, double start, double nominal) {
    this.quantity = quantity;
    this.child = child;
    this.nominal = nominal;
    target = start;
    response = start;
  }

  double gap() {
    return target - response;
  }

  /** The size against which the gap is measured. */
  double scale() {
    double size =
        Math.max(
            Math.max(0.1 * nominal, 0.5 * seen), Math.max(Math.abs(target), Math.abs(response)));
    double width = quantity.upper() - quantity.lower();
    return width > 0 ? Math.min(size, width) : size;
  }

  /** The multiplier, or what a pure penalty has in its place. */
  double price() {
    return priced ? multiplier : stiffness * gap();
  }

  LinkState state() {
    return new LinkState(
        quantity, child, target, response, Math.sqrt(stiffness / 2), price(), scale());
  }

  void resume(LinkState earlier) {
    if (Vectors.isFinite(
        new double[] {
          earlier.target(), earlier.response(), earlier.weight(), earlier.multiplier()
        })) {
      target = Vectors.clamp(earlier.target(), quantity.lower(), quantity.upper());
      response = Vectors.clamp(earlier.response(), quantity.lower(), quantity.upper());
      multiplier = priced ? earlier.multiplier() : 0;
      stiffness =
          stiffness > 0 && earlier.weight() > 0
              ? 2 * earlier.weight() * earlier.weight()
              : stiffness;
    }
  }

  /** The term that one end adds to its objective, the other end being held. */
  Penalty penalty(Element end, int position) {
    return end.equals(child)
        ? new Penalty(position, target, -multiplier, stiffness)
        : new Penalty(position, response, multiplier, stiffness);
  }

  void record(Element end, double value) {
    seen =
        quantity.isVariable() || !priced
            ? 0
            : Math.max(seen, Math.min(Math.abs(value), 100 * nominal));
    if (end.equals(child)) {
      response = value;
    } else {
      target = value;
    }
  }
}
