package org.echelon.model.text;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;

/** Where each statement of a model stood when the model was read or printed. */
public final class SourceMap {
  private static final int TYPICAL_LINE = 32;

  private final Map<Statement, Extent> extents;

  /** Sized for a text, since growing the table costs more than filling it. */
  SourceMap(int textLength) {
    extents = new IdentityHashMap<>(Math.min(textLength / TYPICAL_LINE, 1 << 20));
  }

  /** The extent of a statement of the model. */
  public Extent extent(Statement statement) {
    return extents.get(statement);
  }

  /**
   * The statements by the offset of their name, or of their keyword if they have none. That is the
   * place of every node, quantity and constraint that a statement expands to.
   */
  public Map<Integer, Statement> byNameOffset() {
    Map<Integer, Statement> statements = new HashMap<>();
    extents.forEach(
        (statement, extent) -> {
          if (!(statement instanceof Remark)) {
            statements.put(extent.offset(Part.Role.NAME), statement);
          }
        });
    return statements;
  }

  void put(Statement statement, Extent extent) {
    extents.put(statement, extent);
  }

  void extend(Statement node, int end) {
    Extent header = extents.get(node);
    extents.put(node, new Extent(header.start(), end, header.parts()));
  }
}
