package org.echelon.numerics.expression;

/** A function that has no formula. An {@link Oracle} knows how to compute it. */
public interface Routine {}
