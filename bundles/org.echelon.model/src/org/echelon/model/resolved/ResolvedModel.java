package org.echelon.model.resolved;

import java.util.List;
import org.echelon.model.Diagnostic;

/**
 * A model with every name resolved, free of EMF. An {@code Expr.Symbol} in it is an index into
 * {@code quantities}, and a node is named by its index in {@code nodes}.
 *
 * <p>Templates and families are expanded. The place of a node, a quantity or a constraint is that
 * of the name in the statement that it came from, which {@code SourceMap.byNameOffset} finds again.
 *
 * @param nodes the root first, and every parent before its children, in the order of the file
 * @param diagnostics in the order of the file; if any is an error, only these and the nodes'
 *     operators can be relied on, and there may be no nodes
 */
public record ResolvedModel(
    List<ResolvedNode> nodes,
    List<ResolvedQuantity> quantities,
    List<ResolvedConstraint> constraints,
    List<ResolvedObjective> objectives,
    List<Diagnostic> diagnostics) {}
