package org.echelon.model.text;

import java.util.ArrayList;
import java.util.List;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.syntax.Characters;

/** A file's habits of layout, which new and moved statements follow. */
record Layout(String lineEnd, String indentStep) {
  static Layout of(ModelFile file) {
    List<String> samples = new ArrayList<>();
    String step = "  ";
    for (Statement statement : file.getStatements()) {
      samples.add(statement.getLeading());
      if (statement instanceof Node node) {
        samples.add(node.getClosing());
        step = indentIn(node, 1, step);
      }
    }
    samples.add(file.getTail());
    for (String sample : samples) {
      if (sample != null && hasLineEnd(sample)) {
        int end = Characters.endOfLine(sample, 0);
        return new Layout(sample.substring(end, Characters.skipLineEnd(sample, end)), step);
      }
    }
    return new Layout("\n", step);
  }

  /** The indentation of the statements that were read at a block's depth, if it has any. */
  static String indentIn(Block block, int depth, String otherwise) {
    for (Statement statement : block.getStatements()) {
      if (wasReadAt(statement, depth)
          && hasLineEnd(statement.getLeading())
          && !(statement instanceof Remark)) {
        return lastLine(statement.getLeading());
      }
    }
    return otherwise;
  }

  static boolean wasReadAt(Statement statement, int depth) {
    return statement.getLeading() != null && statement.getDepth() == depth;
  }

  static boolean hasLineEnd(String text) {
    return Characters.endOfLine(text, 0) < text.length();
  }

  static boolean startsWithLineEnd(String text) {
    return Characters.skipLineEnd(text, 0) > 0;
  }

  static String lastLine(String text) {
    return text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
  }

  /** Lines of comments and blank lines, at a new indentation. */
  String indentRemark(String remark, String indent) {
    List<String> lines = new ArrayList<>();
    for (String line : lines(remark)) {
      lines.add(line.isBlank() ? "" : indent + line.stripLeading());
    }
    return String.join(lineEnd, lines);
  }

  /** A statement with its continuation lines shifted as far as its first line is. */
  String shift(String statement, String oldIndent, String indent) {
    List<String> lines = lines(statement);
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!line.isEmpty() && line.startsWith(oldIndent)) {
        lines.set(i, indent + line.substring(oldIndent.length()));
      }
    }
    return String.join(lineEnd, lines);
  }

  private static List<String> lines(String text) {
    return new ArrayList<>(List.of(text.split("\r\n|\r|\n", -1)));
  }
}
