package org.echelon.model.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Malformed;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.text.StatementPrinter.Printed;

/** Prints a model: as it was read where it is unedited, and in the file's habits elsewhere. */
public final class ModelPrinter {
  private final Layout layout;
  private final Function<Block, List<Statement>> contents;
  private final Function<Statement, Printed> spelling;
  private final StatementPrinter statements = new StatementPrinter();
  private final StringBuilder out = new StringBuilder();
  private final SourceMap sourceMap = new SourceMap(0);
  private final Deque<Open> open = new ArrayDeque<>();
  private final boolean mapped;
  private Line line = Line.FIRST;

  /** What the current line can still take. */
  private enum Line {
    FIRST,
    ANYTHING,
    CLOSING_BRACE,
    NOTHING
  }

  /**
   * A block that is being printed.
   *
   * @param indent of its own braces
   * @param inner the indentation of its statements
   * @param intact whether it and all its statements are at the depth where they were read; only
   *     then may they share lines
   */
  private record Open(
      Block block, Iterator<Statement> rest, String indent, String inner, boolean intact) {}

  private ModelPrinter(
      ModelFile file,
      Function<Block, List<Statement>> contents,
      Function<Statement, Printed> spelling,
      boolean mapped) {
    this.mapped = mapped;
    this.contents = contents;
    this.spelling = spelling;
    layout = Layout.of(file);
  }

  /** The text of a model. */
  public static PrintedModel print(ModelFile file) {
    ModelPrinter printer =
        new ModelPrinter(file, Block::getStatements, new StatementPrinter()::print, true);
    printer.printFile(file);
    return new PrintedModel(printer.out.toString(), printer.sourceMap);
  }

  /** The text of a model with a revision. Nothing else is compared with its old text. */
  public static String print(ModelFile file, Revision revision) {
    ModelPrinter printer = new ModelPrinter(file, revision::statements, revision::print, false);
    printer.printFile(file);
    return printer.out.toString();
  }

  // A loop with its own stack, because a hierarchy may be thousands of levels deep.
  private void printFile(ModelFile file) {
    open.push(new Open(file, contents.apply(file).iterator(), "", "", true));
    while (!open.isEmpty()) {
      Open top = open.peek();
      if (top.rest().hasNext()) {
        printStatement(top.rest().next(), top);
      } else if (open.pop().block() instanceof Node node) {
        close(node, top);
      }
    }
    String tail = file.getTail();
    if (tail == null) {
      out.append(line == Line.FIRST ? "" : layout.lineEnd());
    } else if (line == Line.FIRST || tail.isEmpty() || Layout.startsWithLineEnd(tail)) {
      out.append(tail);
    } else {
      out.append(layout.lineEnd()).append(tail);
    }
  }

  private void printStatement(Statement statement, Open parent) {
    int depth = open.size() - 1;
    Printed printed = spelling.apply(statement);
    String leading = statement.getLeading() == null ? "" : statement.getLeading();
    String oldIndent = Layout.lastLine(leading);
    boolean inPlace = Layout.wasReadAt(statement, depth);
    String indent = inPlace && Layout.hasLineEnd(leading) ? oldIndent : parent.inner();
    String text = printed.text();
    List<Part> parts = printed.parts();
    if (inPlace && printed.comments().isEmpty() && fits(statement, parent)) {
      out.append(leading);
    } else if (statement instanceof Remark) {
      newLine("");
      text = layout.indentRemark(text, indent);
    } else {
      printComments(leading, printed.comments(), indent);
      newLine(indent);
      if (Layout.hasLineEnd(text)) {
        text = layout.shift(text, oldIndent, indent);
        parts = statements.parts(text);
      }
    }
    if (mapped) {
      sourceMap.put(statement, new Extent(out.length(), out.length() + text.length(), parts));
    }
    out.append(text);
    if (statement instanceof Node node) {
      endLine(node.getOpening(), Line.ANYTHING);
      enter(node, depth, indent);
    } else if (statement instanceof Remark) {
      line = Line.NOTHING;
    } else {
      boolean braced = isBrace(statement) || statement instanceof Analysis;
      endLine(statement.getTrailing(), braced ? Line.ANYTHING : Line.CLOSING_BRACE);
    }
  }

  /** Whether the text that once led to a statement can still lead to it from here. */
  private boolean fits(Statement statement, Open parent) {
    String leading = statement.getLeading();
    if (line == Line.FIRST) {
      return !Layout.startsWithLineEnd(leading);
    }
    return Layout.hasLineEnd(leading)
        ? Layout.startsWithLineEnd(leading)
        : parent.intact() && (line == Line.ANYTHING || line != Line.NOTHING && isBrace(statement));
  }

  /** A brace that closes nothing is a malformed statement, but shares a line as any brace may. */
  private static boolean isBrace(Statement statement) {
    return statement instanceof Malformed && "}".equals(statement.getText());
  }

  private void printComments(String leading, List<String> displaced, String indent) {
    List<String> comments = new ArrayList<>(leading.lines().toList());
    comments.addAll(displaced);
    for (String comment : comments) {
      if (comment.contains("#")) {
        newLine(indent);
        out.append(comment.substring(comment.indexOf('#')));
      }
    }
  }

  private void enter(Node node, int depth, String indent) {
    boolean intact = Layout.wasReadAt(node, depth);
    for (Statement statement : contents.apply(node)) {
      intact &= Layout.wasReadAt(statement, depth + 1);
    }
    String inner = Layout.indentIn(node, depth + 1, indent + layout.indentStep());
    open.push(new Open(node, contents.apply(node).iterator(), indent, inner, intact));
  }

  private void close(Node node, Open block) {
    String closing = node.getClosing();
    boolean inPlace = closing != null && Layout.wasReadAt(node, open.size() - 1);
    boolean missing = inPlace && closing.isEmpty();
    if (missing
        || inPlace && (Layout.hasLineEnd(closing) || block.intact() && line != Line.NOTHING)) {
      out.append(closing);
    } else {
      newLine(block.indent());
      out.append('}');
    }
    if (mapped) {
      sourceMap.extend(node, out.length());
    }
    if (!missing) {
      endLine(node.getTrailing(), Line.ANYTHING);
    }
  }

  private void newLine(String indent) {
    out.append(line == Line.FIRST ? "" : layout.lineEnd()).append(indent);
    line = Line.NOTHING;
  }

  private void endLine(String trailing, Line withoutComment) {
    String rest = trailing == null ? "" : trailing;
    out.append(rest);
    line = rest.contains("#") ? Line.NOTHING : withoutComment;
  }
}
