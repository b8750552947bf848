package org.echelon.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

  /** The quantities that it names, from left to right. */
  public List<Reference> references() {
    List<Reference> found = new ArrayList<>();
    collect(syntax, found);
    return found;
  }

  /** This formula with each reference given a path, and all other text as it is. */
  public Formula withReferences(Function<Reference, String> paths) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Reference reference : references()) {
      String path = paths.apply(reference);
      if (!path.equals(reference.dotted())) {
        result.append(text, copied, reference.start()).append(path);
        copied = reference.end();
      }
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

  private static void collect(Syntax part, List<Reference> found) {
    if (part instanceof Reference reference) {
      found.add(reference);
    }
    for (Syntax child : part.children()) {
      collect(child, found);
    }
  }
}
