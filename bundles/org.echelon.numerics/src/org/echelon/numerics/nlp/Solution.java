package org.echelon.numerics.nlp;

import java.io.Serializable;

/**
 * Where and how an optimizer ended. If it is infeasible, the multipliers are those of the
 * violation, and the nonzero ones mark the constraints that conflict.
 */
public record Solution(Outcome outcome, Iterate iterate, int iterations) implements Serializable {}
