package com.example.echelon;

import java.util.List;
import java.util.Optional;
import org.echelon.core.Option;
import org.echelon.core.Options;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.AnalysisKind;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;
import org.echelon.core.analysis.Surroundings;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.Vectors;

/**
 * A portal frame with clamped feet under a sideways load, as three beam elements of square section.
 * The inputs are the load and the sides of the two columns and the girder; the outputs are the sway
 * and the largest stress.
 */
public final class PortalFrame implements AnalysisKind {
  private static final Option<Double> HEIGHT =
      Option.real("height").above(0).byDefault(3.0).help("Of the columns.");
  private static final Option<Double> SPAN =
      Option.real("span").above(0).byDefault(5.0).help("Of the girder.");
  private static final Option<Double> MODULUS =
      Option.real("modulus").above(0).byDefault(2e11).help("Young's.");

  @Override
  public List<Option<?>> options() {
    return List.of(HEIGHT, SPAN, MODULUS);
  }

  @Override
  public Optional<String> objection(Declaration declaration) {
    return declaration.inputs().size() == 4 && declaration.outputs().size() == 2
        ? Optional.empty()
        : Optional.of("a frame takes the load and three sides, and gives the sway and the stress");
  }

  @Override
  public Analyst open(Declaration declaration, Surroundings surroundings) {
    return inputs -> analyse(declaration.options(), inputs);
  }

  /** The unknowns are each corner's movement to the right and up, and its rotation. */
  private static Reply analyse(Options options, double[] inputs) throws AnalysisException {
    double h = options.get(HEIGHT);
    double s = options.get(SPAN);
    // A beam's stretch, and the rotation of each end against its chord.
    List<Beam> beams =
        List.of(
            new Beam(
                inputs[1],
                h,
                new double[][] {
                  {0, 1, 0, 0, 0, 0}, {1 / h, 0, 0, 0, 0, 0}, {1 / h, 0, 1, 0, 0, 0}
                }),
            new Beam(
                inputs[2],
                h,
                new double[][] {
                  {0, 0, 0, 0, 1, 0}, {0, 0, 0, 1 / h, 0, 0}, {0, 0, 0, 1 / h, 0, 1}
                }),
            new Beam(
                inputs[3],
                s,
                new double[][] {
                  {-1, 0, 0, 1, 0, 0}, {0, 1 / s, 1, 0, -1 / s, 0}, {0, 1 / s, 0, 0, -1 / s, 1}
                }));
    double modulus = options.get(MODULUS);
    double[][] stiffness = new double[6][6];
    for (Beam beam : beams) {
      for (int j = 0; j < stiffness.length; j++) {
        int moved = j;
        double[] forces = beam.forces(Vectors.of(6, i -> i == moved ? modulus : 0));
        for (int k = 0; k < forces.length; k++) {
          Vectors.addTo(stiffness[j], forces[k], beam.strains()[k]);
        }
      }
    }
    double[] u =
        Cholesky.of(stiffness, 0)
            .orElseThrow(() -> new AnalysisException("the frame is a mechanism"))
            .solve(new double[] {inputs[0], 0, 0, 0, 0, 0});
    return Reply.of(
        inputs.length,
        u[0],
        modulus * beams.stream().mapToDouble(beam -> beam.stress(u)).max().orElseThrow());
  }

  private record Beam(double side, double length, double[][] strains) {
    /** The axial force and both end moments, for a modulus of 1. */
    double[] forces(double[] u) {
      double[] e = Vectors.of(3, k -> Vectors.dot(strains[k], u));
      double bending = Math.pow(side, 4) / 12 / length;
      return new double[] {
        side * side / length * e[0],
        bending * (4 * e[1] + 2 * e[2]),
        bending * (2 * e[1] + 4 * e[2])
      };
    }

    double stress(double[] u) {
      double[] forces = forces(u);
      return Math.abs(forces[0]) / (side * side)
          + 6 * Math.max(Math.abs(forces[1]), Math.abs(forces[2])) / Math.pow(side, 3);
    }
  }
}
