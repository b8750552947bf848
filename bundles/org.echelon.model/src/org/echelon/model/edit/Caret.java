package org.echelon.model.edit;

import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.text.ParsedModel;

/**
 * An offset in a source, with the statement that is written or being typed there.
 *
 * @param block whose names that statement sees
 * @param statement null if none has been begun
 */
record Caret(Block block, Statement statement, Words words) {
  static Caret at(Source source, int offset) {
    String text = source.text();
    ParsedModel parsed = source.parsed();
    int end = Math.min(offset, text.length());
    while (end > 0 && (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == '\t')) {
      end--;
    }
    // Blanks after a statement's last word are not in its extent, but typing goes on there.
    Statement found = Source.statementAt(parsed, offset).orElse(null);
    Statement before = Source.statementAt(parsed, end).orElse(null);
    if (before != null && !isHeader(source, found, offset) && isHeader(source, before, end)) {
      found = before;
    } else if (!isHeader(source, found, offset)) {
      Block block = found instanceof Node node ? node : unclosed(parsed);
      return new Caret(block, null, Words.of(text, 0, 0));
    }
    int start = parsed.sourceMap().extent(found).start();
    Words words = Words.of(text, start, start + found.getText().length());
    if (found instanceof Node node
        && words.get(words.size() - 1).is("{")
        && offset >= start + node.getText().length()) {
      return new Caret(node, null, Words.of(text, 0, 0));
    }
    return new Caret(Mention.home(found, source.scopes()), found, words);
  }

  private static boolean isHeader(Source source, Statement statement, int offset) {
    return statement != null
        && offset
            <= source.parsed().sourceMap().extent(statement).start() + statement.getText().length();
  }

  /** The last block, if its closing brace is not typed yet; else the file. */
  private static Block unclosed(ParsedModel parsed) {
    Block block = parsed.file();
    while (true) {
      Statement last =
          block.getStatements().stream()
              .filter(s -> !(s instanceof Remark))
              .reduce(null, (a, b) -> b);
      if (!(last instanceof Node node) || !node.getClosing().isEmpty()) {
        return block;
      }
      block = node;
    }
  }
}
