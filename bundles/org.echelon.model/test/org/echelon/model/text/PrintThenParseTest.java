package org.echelon.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.EchelonFactory;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.metamodel.Option;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Relation;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.syntax.Formula;
import org.eclipse.emf.ecore.util.EcoreUtil;

class PrintThenParseTest {
  private static final EchelonFactory FACTORY = EchelonFactory.eINSTANCE;

  private Random random;

  @Property(seed = "2", tries = 300)
  void aBuiltModelReadsBackAsItself(@ForAll long seed) {
    random = new Random(seed);
    assertReadsBack(model());
  }

  @Property(seed = "3", tries = 300)
  void aModelReadsBackAfterAnyEdits(@ForAll long seed) {
    random = new Random(seed);
    String text = ModelPrinter.print(model()).text();
    // One-line blocks are where a careless printer would join two statements.
    ModelFile file =
        ModelParser.parse("m", text.replaceAll("\\{\\s+", "{ ").replaceAll("\\s+}", " }")).file();
    for (int edit = 0; edit < 4; edit++) {
      Node to = pick(all(file, Node.class));
      Statement moved = pick(all(file, Statement.class));
      if (EcoreUtil.isAncestor(moved, to)) {
        moved = statement(0);
      } else if (moved instanceof Computed computed) {
        computed.setGuess(random.nextBoolean() ? null : formula());
      }
      EcoreUtil.remove(moved);
      to.getStatements().add(random.nextInt(to.getStatements().size() + 1), moved);
    }
    assertReadsBack(file);
  }

  private static void assertReadsBack(ModelFile file) {
    String text = ModelPrinter.print(file).text();
    ParsedModel read = ModelParser.parse("m", text);
    assertEquals(List.of(), read.errors(), text);
    assertTrue(EcoreUtil.equals(withoutLayout(file), withoutLayout(read.file())), text);
  }

  private static ModelFile withoutLayout(ModelFile file) {
    file.setTail(null);
    for (Statement statement : all(file, Statement.class)) {
      statement.setLeading(null);
      statement.setText(null);
      statement.setTrailing(null);
      statement.setDepth(0);
      if (statement instanceof Node node) {
        node.setOpening(null);
        node.setClosing(null);
      }
    }
    return file;
  }

  private static <T> List<T> all(ModelFile file, Class<T> type) {
    List<T> found = new ArrayList<>();
    file.eAllContents()
        .forEachRemaining(
            each -> {
              if (type.isInstance(each)) {
                found.add(type.cast(each));
              }
            });
    return found;
  }

  private ModelFile model() {
    ModelFile file = FACTORY.createModelFile();
    file.getStatements().add(fill(FACTORY.createRootSystem(), 3));
    return file;
  }

  private Node fill(Node node, int levels) {
    node.setName(name());
    node.setDescription(random.nextBoolean() ? null : text());
    for (int count = random.nextInt(7); count > 0; count--) {
      node.getStatements().add(statement(levels));
    }
    return node;
  }

  private Statement statement(int levels) {
    return switch (random.nextInt(levels == 0 ? 6 : 9)) {
      case 0 -> parameter();
      case 1 -> variable();
      case 2 -> computed();
      case 3 -> objective();
      case 4 -> constraint();
      case 5 -> operator();
      default -> fill(FACTORY.createSubsystem(), levels - 1);
    };
  }

  private Parameter parameter() {
    Parameter parameter = FACTORY.createParameter();
    parameter.setName(name());
    parameter.setDefinition(formula());
    return parameter;
  }

  private Variable variable() {
    Variable variable = FACTORY.createVariable();
    variable.setName(name());
    if (random.nextBoolean()) {
      variable.setLower(formula());
      variable.setUpper(formula());
    }
    variable.setStart(random.nextBoolean() ? null : formula());
    return variable;
  }

  private Computed computed() {
    Computed computed = FACTORY.createComputed();
    computed.setName(name());
    computed.setDefinition(formula());
    computed.setGuess(random.nextBoolean() ? null : formula());
    return computed;
  }

  private Objective objective() {
    Objective objective = FACTORY.createObjective();
    objective.setMaximize(random.nextBoolean());
    objective.setTerm(formula());
    return objective;
  }

  private Constraint constraint() {
    Constraint constraint = FACTORY.createConstraint();
    constraint.setName(random.nextBoolean() ? null : name());
    constraint.setLeft(formula());
    constraint.setRelation(pick(Relation.VALUES));
    if (constraint.getRelation() != Relation.EQUAL && random.nextBoolean()) {
      constraint.setMiddle(formula());
    }
    constraint.setRight(formula());
    return constraint;
  }

  private Operator operator() {
    Operator operator = FACTORY.createOperator();
    operator.setKind(pick(OperatorKind.VALUES));
    if (operator.getKind() != OperatorKind.TERMINATION) {
      operator.setId(pick(List.of("sqp", "cma-es", "all-in-one")));
    }
    for (int count = random.nextInt(3); count > 0; count--) {
      Option option = FACTORY.createOption();
      option.setName(pick(List.of("seed", "max-iterations", "in")));
      option.setValue(text());
      operator.getOptions().add(option);
    }
    return operator;
  }

  private String name() {
    return pick(List.of("x", "_a1", "σ", "質量", "system", "min", "var", "method", "e3"));
  }

  private String text() {
    return pick(List.of("", "-1e-3", "first-order", "two words", "a \"b\" # c\\", "(", "é"));
  }

  private Formula formula() {
    return Formula.valueOf(expression(3));
  }

  private String expression(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 -> pick(List.of("12", ".5", "2.5E+4", "pi"));
      case 1 -> name();
      case 2 -> name() + "." + name();
      case 3 -> "-" + expression(depth - 1);
      case 4 -> "(" + expression(depth - 1) + ")";
      case 5 -> "max(" + expression(depth - 1) + ", " + expression(depth - 1) + ")";
      default ->
          expression(depth - 1)
              + pick(List.of(" + ", "-", " * ", "/", "^"))
              + expression(depth - 1);
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
