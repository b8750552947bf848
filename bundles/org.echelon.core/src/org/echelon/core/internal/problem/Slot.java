package org.echelon.core.internal.problem;

import org.echelon.core.Element;
import org.echelon.core.Quantity;

/**
 * A quantity of a compiled problem.
 *
 * @param symbol its number in the model's formulas
 */
record Slot(
    int index, int symbol, String path, Element owner, int designIndex, double lower, double upper)
    implements Quantity {}
