package org.echelon.model.text;

import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Argument;
import org.echelon.model.metamodel.Output;
import org.echelon.model.metamodel.impl.AnalysisImpl;
import org.echelon.model.metamodel.impl.ArgumentImpl;
import org.echelon.model.metamodel.impl.OutputImpl;
import org.echelon.model.syntax.Syntax;
import org.echelon.model.syntax.SyntaxException;
import org.echelon.model.syntax.Token;
import org.echelon.model.syntax.Tokens;
import org.echelon.model.text.Part.Role;

/** Reads an {@code analysis} with its block, which together are one statement. */
final class AnalysisParser {
  private AnalysisParser() {}

  static Analysis parse(StatementParser words, Tokens tokens, PartReader reader)
      throws SyntaxException {
    tokens.expectForm("analysis NAME runs \"COMMAND\" { in NAME, …  out NAME, … }");
    Analysis analysis = new AnalysisImpl();
    analysis.setName(reader.name(Role.NAME));
    analysis.setKind(words.word(Role.ID, "`runs`, `interpolates` or `asks`"));
    analysis.setSource(reader.text(Role.PATH));
    if (analysis.getSource() == null) {
      throw tokens.unexpected("text in quotes");
    }
    words.options(analysis.getOptions());
    reader.expect("{");
    while (!tokens.accept("}")) {
      boolean in = tokens.accept("in");
      if (!in && !tokens.accept("out")) {
        throw tokens.atEnd()
            ? new SyntaxException(
                tokens.peek(),
                "the block breaks off here; start each of its lines with `in` or `out`, and close it with `}`")
            : tokens.unexpected("`in`, `out` or `}`");
      }
      do {
        if (in) {
          analysis.getInputs().add(input(tokens, reader));
        } else {
          Output output = new OutputImpl();
          output.setName(reader.name(Role.OUTPUT));
          words.options(output.getOptions());
          analysis.getOutputs().add(output);
        }
      } while (tokens.accept(","));
    }
    if (analysis.getOutputs().isEmpty()) {
      throw new SyntaxException(tokens.previous(), "an analysis needs an output; add `out NAME`");
    }
    return analysis;
  }

  private static Argument input(Tokens tokens, PartReader reader) throws SyntaxException {
    Argument input = new ArgumentImpl();
    Token first = tokens.peek();
    if (tokens.peek(1).is(":")) {
      input.setName(reader.name(Role.ARGUMENT_NAME));
      tokens.take();
    }
    input.setValue(reader.formula(Role.ARGUMENT_VALUE));
    if (input.getName() == null
        && (!(input.getValue().syntax() instanceof Syntax.Reference)
            || tokens.previous().is("]"))) {
      throw new SyntaxException(first, "this input needs a name; write it as `NAME: EXPR`");
    }
    return input;
  }
}
