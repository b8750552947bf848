package org.echelon.methods.classic.internal.monotonicity;

import java.util.List;

/**
 * A local variable, and the constraints that give its value.
 *
 * @param direction in which it is driven until the first of them stops it; 0 if an equality fixes
 *     it
 * @param proved whether its signs hold over the whole ranges, and not just at one point
 */
record Elimination(int variable, int direction, List<Integer> constraints, boolean proved) {}
