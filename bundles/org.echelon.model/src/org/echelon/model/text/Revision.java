package org.echelon.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.text.StatementPrinter.Printed;

/**
 * Changes to a parsed model, kept beside it. The model stays as it is for its other readers, and a
 * small change to a large model copies nothing.
 */
public final class Revision {
  private final Map<Block, List<Statement>> blocks = new HashMap<>();
  private final Map<Statement, Printed> spellings = new HashMap<>();

  /** What a block holds after the changes. */
  public List<Statement> statements(Block block) {
    List<Statement> changed = blocks.get(block);
    return changed == null ? block.getStatements() : changed;
  }

  /** The same as a list to change. It may take the statements of any parsed text. */
  public List<Statement> change(Block block) {
    return blocks.computeIfAbsent(block, key -> new ArrayList<>(key.getStatements()));
  }

  /** Gives a statement a new text; a node, a new header. */
  public void respell(Statement statement, String text) {
    spellings.put(statement, new Printed(text, List.of(), List.of()));
  }

  /** Gives a statement the text of an edited copy of it. A node keeps its block. */
  public void replace(Statement statement, Statement copy) {
    spellings.put(statement, new StatementPrinter().print(copy));
  }

  Printed print(Statement statement) {
    Printed changed = spellings.get(statement);
    return changed == null ? new Printed(statement.getText(), List.of(), List.of()) : changed;
  }
}
