package org.echelon.methods.classic.internal.coordination;

import java.util.List;
import java.util.Map;
import org.echelon.core.algebra.Term;

/**
 * A condition that is priced: the sum of a share from each of some blocks is at most 0, or is 0.
 *
 * @param shares by block
 */
record Coupling(String name, boolean equality, double scale, Map<Integer, List<Term>> shares) {}
