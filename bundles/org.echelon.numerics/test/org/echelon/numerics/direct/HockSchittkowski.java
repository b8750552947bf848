package org.echelon.numerics.direct;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.echelon.numerics.direct.Program.OPEN;

/** Problems of Hock and Schittkowski (1981), with their optimal objectives. */
enum HockSchittkowski {
  HS19(-6961.81381),
  HS29(-22.627417),
  HS34(-0.83403245),
  HS35(0.1111111111),
  HS65(0.9535288567),
  HS71(17.0140173),
  HS73(29.894378),
  HS106(7049.24802);

  final double optimum;

  HockSchittkowski(double optimum) {
    this.optimum = optimum;
  }

  Program program() {
    return switch (this) {
      case HS19 ->
          new Program(x -> pow(x[0] - 10, 3) + pow(x[1] - 20, 3))
              .variables(13, 100, 20.1)
              .variables(0, 100, 5.84)
              .atMost(x -> 100, x -> pow(x[0] - 5, 2) + pow(x[1] - 5, 2))
              .atMost(x -> pow(x[0] - 6, 2) + pow(x[1] - 5, 2), x -> 82.81);
      case HS29 ->
          new Program(x -> -x[0] * x[1] * x[2])
              .variables(-OPEN, OPEN, 1, 1, 1)
              .atMost(x -> pow(x[0], 2) + 2 * pow(x[1], 2) + 4 * pow(x[2], 2), x -> 48);
      case HS34 ->
          new Program(x -> -x[0])
              .variables(0, 100, 0, 1.05)
              .variables(0, 10, 2.9)
              .atMost(x -> exp(x[0]), x -> x[1])
              .atMost(x -> exp(x[1]), x -> x[2]);
      case HS35 ->
          new Program(
                  x ->
                      9
                          - 8 * x[0]
                          - 6 * x[1]
                          - 4 * x[2]
                          + 2 * pow(x[0], 2)
                          + 2 * pow(x[1], 2)
                          + pow(x[2], 2)
                          + 2 * x[0] * x[1]
                          + 2 * x[0] * x[2])
              .variables(0, OPEN, 0.5, 0.5, 0.5)
              .atMost(x -> x[0] + x[1] + 2 * x[2], x -> 3);
      case HS65 ->
          new Program(x -> pow(x[0] - x[1], 2) + pow(x[0] + x[1] - 10, 2) / 9 + pow(x[2] - 5, 2))
              .variables(-4.5, 4.5, -5, 5)
              .variables(-5, 5, 0)
              .atMost(x -> pow(x[0], 2) + pow(x[1], 2) + pow(x[2], 2), x -> 48);
      case HS71 ->
          new Program(x -> x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2])
              .variables(1, 5, 1, 5, 5, 1)
              .atMost(x -> 25, x -> x[0] * x[1] * x[2] * x[3])
              .equal(x -> pow(x[0], 2) + pow(x[1], 2) + pow(x[2], 2) + pow(x[3], 2), x -> 40);
      case HS73 ->
          new Program(x -> 24.55 * x[0] + 26.75 * x[1] + 39 * x[2] + 40.5 * x[3])
              .variables(0, OPEN, 1, 1, 1, 1)
              .atMost(x -> 5, x -> 2.3 * x[0] + 5.6 * x[1] + 11.1 * x[2] + 1.3 * x[3])
              .atMost(
                  x ->
                      21
                          + 1.645
                              * sqrt(
                                  0.28 * pow(x[0], 2)
                                      + 0.19 * pow(x[1], 2)
                                      + 20.5 * pow(x[2], 2)
                                      + 0.62 * pow(x[3], 2)),
                  x -> 12 * x[0] + 11.9 * x[1] + 41.8 * x[2] + 52.1 * x[3])
              .equal(x -> x[0] + x[1] + x[2] + x[3], x -> 1);
      case HS106 ->
          new Program(x -> x[0] + x[1] + x[2])
              .variables(100, 10000, 5000)
              .variables(1000, 10000, 5000, 5000)
              .variables(10, 1000, 200, 350, 150, 225, 425)
              .atMost(x -> 0.0025 * (x[3] + x[5]), x -> 1)
              .atMost(x -> 0.0025 * (x[4] + x[6] - x[3]), x -> 1)
              .atMost(x -> 0.01 * (x[7] - x[4]), x -> 1)
              .atMost(x -> 833.33252 * x[3] + 100 * x[0], x -> x[0] * x[5] + 83333.333)
              .atMost(x -> 1250 * x[4] + x[1] * x[3], x -> x[1] * x[6] + 1250 * x[3])
              .atMost(x -> 1250000 + x[2] * x[4], x -> x[2] * x[7] + 2500 * x[4]);
    };
  }
}
