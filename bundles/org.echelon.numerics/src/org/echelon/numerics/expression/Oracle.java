package org.echelon.numerics.expression;

import java.util.Collection;
import java.util.List;

/** Computes routines. Each answer is dear, so it remembers them, and takes questions in batches. */
public interface Oracle {
  /** One that computes nothing, for when a model is only looked at. */
  Oracle NONE =
      new Oracle() {
        @Override
        public double value(Question question, int output) {
          return Double.NaN;
        }

        @Override
        public double slope(Question question, int output, int input) {
          return Double.NaN;
        }
      };

  /** A routine and its inputs, all finite. */
  record Question(Routine routine, List<Double> inputs) {}

  /** One output; NaN if the routine fails. */
  double value(Question question, int output);

  /** One derivative. */
  double slope(Question question, int output, int input);

  /** A guess at one output that costs nothing; NaN if there is none. */
  default double estimate(Question question, int output) {
    return Double.NaN;
  }

  /** Whether a value would cost nothing. */
  default boolean knows(Question question) {
    return true;
  }

  /** Finds values side by side. */
  default void learn(Collection<Question> questions) {}

  /** Finds derivatives side by side. */
  default void learnSlopes(Collection<Question> questions, boolean central) {}

  /** The relative error of a routine's outputs. */
  default double noise(Routine routine) {
    return 0;
  }
}
