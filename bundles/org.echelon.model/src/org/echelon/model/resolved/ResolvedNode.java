package org.echelon.model.resolved;

import java.util.List;
import org.echelon.model.Place;

/**
 * The system or one subsystem.
 *
 * @param parent the parent's index, or -1 at the root
 * @param path from the root, whose own path is empty
 * @param description empty if the model gives none
 * @param operators those stated in this node, without the inherited ones
 */
public record ResolvedNode(
    int parent,
    String name,
    String path,
    String description,
    List<ResolvedOperator> operators,
    Place place) {}
