package org.echelon.model.text;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.echelon.model.metamodel.Block;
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

  /** The last statement of a block around an offset, its end included, but no remark; or null. */
  public Statement around(Block block, int offset) {
    List<Statement> statements = block.getStatements();
    int low = 0;
    int high = statements.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (extent(statements.get(middle)).start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    for (int i = low - 1; i >= 0 && offset <= extent(statements.get(i)).end(); i--) {
      if (!(statements.get(i) instanceof Remark)) {
        return statements.get(i);
      }
    }
    return null;
  }

  void put(Statement statement, Extent extent) {
    extents.put(statement, extent);
  }

  void extend(Statement node, int end) {
    Extent header = extents.get(node);
    extents.put(node, new Extent(header.start(), end, header.parts()));
  }
}
