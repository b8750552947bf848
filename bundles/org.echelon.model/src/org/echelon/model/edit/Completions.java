package org.echelon.model.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.echelon.model.edit.Assist.Completion;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Indexed;
import org.echelon.model.metamodel.Malformed;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Quantity;
import org.echelon.model.metamodel.RootSystem;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Subsystem;
import org.echelon.model.metamodel.Template;
import org.echelon.model.syntax.Characters;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Token;

/** Collects the words that could stand at a caret. Of two alike, the nearer hides the other. */
final class Completions {
  private static final List<String> OUTSIDE = List.of("system", "template", "import");
  private static final int DETAIL_LENGTH = 60;

  private final Source source;
  private final Scopes scopes;
  private final Words words;
  private final int position;
  private final Range replaced;
  private final String typed;
  private final Map<String, Completion> found = new LinkedHashMap<>();

  private Completions(Source source, String text, Words words, int offset) {
    this.source = source;
    this.scopes = source.scopes();
    this.words = words;
    int before = 0;
    while (before < words.size() && words.get(before).start() < offset) {
      before++;
    }
    boolean inName = words.isName(before - 1) && words.get(before - 1).end() >= offset;
    position = inName ? before - 1 : before;
    int start = inName ? words.get(position).start() : offset;
    replaced = new Range(start, offset - start);
    typed = Names.composed(text.substring(start, offset));
  }

  static List<Completion> inText(Source source, int offset) {
    if (!takesWords(source.text(), offset)) {
      return List.of();
    }
    Caret caret = Caret.at(source, offset);
    Completions all = new Completions(source, source.text(), caret.words(), offset);
    all.addForStatement(caret.block());
    return List.copyOf(all.found.values());
  }

  static List<Completion> inField(Source source, Statement statement, String formula, int offset) {
    if (!takesWords(formula, offset)) {
      return List.of();
    }
    Completions all =
        new Completions(source, formula, Words.of(formula, 0, formula.length()), offset);
    if (statement instanceof Indexed family && all.words.pathBefore(all.position).isEmpty()) {
      family.getIndices().forEach(index -> all.add(index.getName(), "index"));
    }
    all.addForFormula(statement instanceof Node node ? node : all.scopes.parent(statement));
    return List.copyOf(all.found.values());
  }

  /** Whether an offset is clear of comments, quotes and numbers. */
  private static boolean takesWords(String text, int offset) {
    int line = offset;
    while (line > 0 && !Characters.isLineEnd(text.charAt(line - 1))) {
      line--;
    }
    Words before = Words.of(text, line, offset);
    Token last = before.get(before.size() - 1);
    if (last.end() < offset) {
      return text.substring(Math.max(line, last.end()), offset).indexOf('#') < 0;
    }
    return last.kind() == Token.Kind.NAME || last.kind() == Token.Kind.SIGN || before.size() == 0;
  }

  private void addForStatement(Block block) {
    if (position == 0) {
      for (String keyword : Names.KEYWORDS) {
        if (OUTSIDE.contains(keyword) == block instanceof ModelFile) {
          add(keyword, "statement");
        }
      }
    } else if (words.isTemplate(position)) {
      source.templates().forEach((name, template) -> add(name, detail(template)));
    } else if (!words.isPlain() && !words.isDeclared(position)) {
      Template template = source.templates().get(words.templateAround(position));
      if (template != null) {
        template
            .getArguments()
            .forEach(taken -> add(taken.getName() + ": ", "argument of " + template.getName()));
      }
      addForFormula(block);
    }
  }

  private void addForFormula(Block from) {
    List<String> path = words.pathBefore(position);
    if (!path.isEmpty()) {
      scopes.nodes(path, from).stream()
          .map(scopes::body)
          .filter(Objects::nonNull)
          .forEach(this::addDeclared);
      return;
    }
    words.indices(position).keySet().forEach(name -> add(name, "index"));
    for (Block block = from; block != null; block = scopes.outer(block)) {
      addDeclared(block);
      if (block instanceof Subsystem family) {
        family.getIndices().forEach(index -> add(index.getName(), "index of " + family.getName()));
      } else if (block instanceof RootSystem root) {
        add(root.getName(), detail(root));
      }
    }
    Names.FUNCTIONS.forEach(name -> add(name, "function"));
    add("pi", "constant");
    add("inf", "constant");
  }

  private void addDeclared(Block block) {
    for (List<Named> statements : scopes.declared(block).values()) {
      Named first = statements.get(0);
      boolean beingTyped = first instanceof Malformed && first.getName().equals(typed);
      if (first instanceof Quantity
          || Scopes.isSubsystem(first)
          || first instanceof Malformed && !beingTyped) {
        add(first.getName(), detail(first));
      }
    }
    if (block instanceof Template template) {
      template.getArguments().forEach(argument -> add(argument.getName(), "argument"));
    }
  }

  private void add(String word, String detail) {
    if (word != null && word.regionMatches(true, 0, typed, 0, typed.length())) {
      found.putIfAbsent(word, new Completion(word, replaced, detail));
    }
  }

  private static String detail(Statement statement) {
    String line = Declaration.header(statement).replaceAll("\\s+", " ");
    return line.length() <= DETAIL_LENGTH ? line : line.substring(0, DETAIL_LENGTH) + "…";
  }
}
