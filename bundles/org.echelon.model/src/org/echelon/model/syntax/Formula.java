package org.echelon.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.echelon.model.syntax.Syntax.Name;
import org.echelon.model.syntax.Syntax.Reference;

/** An immutable expression: its text, comments included, and the syntax of that text. */
public final class Formula {
  private final String text;
  private final Syntax syntax;

  Formula(String text, Syntax syntax) {
    this.text = text;
    this.syntax = syntax;
  }

  /** Reads a formula, without the blanks and comments around it. */
  public static Formula parse(String text) throws SyntaxException {
    Tokens tokens = new Lexer(text).bracketed();
    Formula formula = FormulaParser.parse(tokens);
    if (!tokens.atEnd()) {
      throw tokens.unexpectedAfterFormula("an operator");
    }
    int rest = Characters.skipLines(text, tokens.end());
    if (rest < text.length()) {
      Token extra = new Lexer(text).token(rest);
      throw new SyntaxException(extra, "unexpected " + extra.describe() + "; remove it");
    }
    return formula;
  }

  /** Reads a formula that is known to be sound. EMF reads XMI through a method of this name. */
  public static Formula valueOf(String text) {
    try {
      return parse(text);
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(Names.quote(text) + ": " + e.getMessage(), e);
    }
  }

  /** The text, from its first token to its last. */
  public String text() {
    return text;
  }

  /** The syntax tree. */
  public Syntax syntax() {
    return syntax;
  }

  /** What it names, from left to right, without the indices that it declares itself. */
  public List<Reference> references() {
    List<Reference> found = new ArrayList<>();
    collect(syntax, new ArrayList<>(), found);
    return found;
  }

  /**
   * This formula with each reference given a path, and all other text as it is. Subscripts keep
   * their distance from the end of their path, so a new path must be long enough to hold them.
   */
  public Formula withReferences(Function<Reference, String> paths) {
    Map<Integer, Name> edits = new TreeMap<>();
    for (Reference reference : references()) {
      String path = paths.apply(reference);
      if (!path.equals(reference.dotted())) {
        replace(reference, path, edits);
      }
    }
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Name edit : edits.values()) {
      result.append(text, copied, edit.start()).append(edit.text());
      copied = edit.end();
    }
    return copied == 0 ? this : valueOf(result.append(text, copied, text.length()).toString());
  }

  /** Whether it has a line end that would end a statement, were it not inside brackets. */
  public boolean needsBrackets() {
    return new Lexer(text).statement(0).end() < text.length();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Formula formula && text.equals(formula.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  private static void replace(Reference reference, String path, Map<Integer, Name> edits) {
    int head = 0;
    while (head < reference.path().size() - 1 && reference.subscripts().get(head).isEmpty()) {
      head++;
    }
    String rest = path;
    for (int i = reference.path().size() - 1; i > head; i--) {
      int dot = rest.lastIndexOf('.');
      if (dot < 0) {
        throw new IllegalArgumentException(path + " cannot hold the subscripts of the old path");
      }
      Name old = reference.path().get(i);
      edits.put(old.start(), new Name(rest.substring(dot + 1), old.start(), old.end()));
      rest = rest.substring(0, dot);
    }
    int start = reference.start();
    edits.put(start, new Name(rest, start, reference.path().get(head).end()));
  }

  private static void collect(Syntax part, List<String> indices, List<Reference> found) {
    if (part instanceof Syntax.Reduction reduction) {
      List<String> inner = new ArrayList<>(indices);
      for (Syntax.Range range : reduction.ranges()) {
        collect(range.first(), inner, found);
        collect(range.last(), inner, found);
        inner.add(range.index().text());
      }
      collect(reduction.body(), inner, found);
      return;
    }
    if (part instanceof Reference reference && !indices.contains(reference.dotted())) {
      found.add(reference);
    }
    for (Syntax child : part.children()) {
      collect(child, indices, found);
    }
  }
}
