package org.echelon.numerics.sensitivity;

import java.util.Arrays;
import java.util.Optional;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/** A program whose last variables are held at given values. Those are not differenced. */
public final class Held implements Nlp {
  private final Nlp joint;
  private final double[] point;
  private final int free;
  private final Box box;

  /** Leaves the first {@code free} variables free, and holds the others as they are in a point. */
  public Held(Nlp joint, double[] point, int free) {
    this.joint = joint;
    this.point = point.clone();
    this.free = free;
    box =
        new Box(Arrays.copyOf(joint.box().lower(), free), Arrays.copyOf(joint.box().upper(), free));
  }

  /** Leaves the first variables free within a narrower box, and holds any others. */
  public Held(Nlp joint, double[] point, Box box) {
    this.joint = joint;
    this.point = point.clone();
    this.box = box;
    free = box.size();
  }

  /** The free variables followed by the held ones. */
  public double[] complete(double[] x) {
    double[] all = point.clone();
    System.arraycopy(x, 0, all, 0, free);
    return all;
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public int constraints() {
    return joint.constraints();
  }

  @Override
  public boolean isEquality(int constraint) {
    return joint.isEquality(constraint);
  }

  @Override
  public boolean isExact() {
    return joint.isExact();
  }

  @Override
  public Optional<Values> values(double[] x) {
    return joint.values(complete(x));
  }

  @Override
  public Slopes slopes(double[] x, Differencing differencing) {
    double[] scales = Arrays.copyOf(differencing.scales(), point.length);
    Slopes all = joint.slopes(complete(x), new Differencing(scales, differencing.central()));
    SparseVector[] rows = new SparseVector[constraints()];
    Arrays.setAll(rows, i -> all.constraints()[i].head(free));
    return new Slopes(Arrays.copyOf(all.objective(), free), rows);
  }

  @Override
  public void hessian(double[] x, double weight, double[] multipliers, MatrixSink sink) {
    joint.hessian(
        complete(x),
        weight,
        multipliers,
        (i, j, entry) -> {
          if (i < free && j < free) {
            sink.add(i, j, entry);
          }
        });
  }

  /** The program of all the variables. */
  public Nlp joint() {
    return joint;
  }

  /** The point whose last variables are held. */
  public double[] point() {
    return point.clone();
  }
}
