package org.echelon.numerics.nlp;

/**
 * A program's functions at one point, all finite.
 *
 * @param constraints each is wanted at most 0, or equal to 0
 * @param sizes for each constraint, the magnitude of its largest term
 */
public record Values(double objective, double[] constraints, double[] sizes) {}
