package org.echelon.model.resolved;

import org.echelon.model.metamodel.Statement;

/**
 * A statement in the node that it belongs to.
 *
 * @param index a quantity's among the quantities, a subsystem's among the nodes, else -1
 */
record Member(Scope scope, Statement statement, int index) {}
