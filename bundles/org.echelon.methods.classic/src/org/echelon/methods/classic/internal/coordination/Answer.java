package org.echelon.methods.classic.internal.coordination;

import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/**
 * What the first level makes of the second level's variables.
 *
 * @param values the second level's objective and constraints
 * @param objective the design's own, without any penalty or price
 * @param violation of the design
 */
public record Answer(
    double[] design, Values values, Slopes slopes, double objective, double violation) {}
