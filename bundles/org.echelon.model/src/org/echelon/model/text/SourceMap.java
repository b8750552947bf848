package org.echelon.model.text;

import java.util.IdentityHashMap;
import java.util.Map;
import org.echelon.model.metamodel.Statement;

/** Where each statement of a model stood when the model was read or printed. */
public final class SourceMap {
  private final Map<Statement, Extent> extents = new IdentityHashMap<>();

  SourceMap() {
    // Only reading and printing make one.
  }

  /** The extent of a statement of the model. */
  public Extent extent(Statement statement) {
    return extents.get(statement);
  }

  void put(Statement statement, Extent extent) {
    extents.put(statement, extent);
  }

  void extend(Statement node, int end) {
    Extent header = extents.get(node);
    extents.put(node, new Extent(header.start(), end, header.parts()));
  }
}
