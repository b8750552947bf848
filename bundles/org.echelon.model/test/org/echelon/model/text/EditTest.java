package org.echelon.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.EchelonFactory;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Syntax.Reference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;

class EditTest {
  private static final String TEXT =
      """
      # Title

      system s { # root
          var  x  in [0, # low
                      1]   # cm

          # The wing.
          subsystem wing {
              # Heavy.
              let mass = 2*x + # skin
                  x×x
              require cap:mass  ≤  4
          }
          subsystem tail { var t }
      }
      """;

  private ModelFile file = ModelParser.parse("m", TEXT).file();

  @Test
  void aRenameChangesOnlyTheNameAndItsReferences() {
    find(Variable.class, "x").setName("span");
    Computed mass = find(Computed.class, "mass");
    mass.setDefinition(mass.getDefinition().withReferences(reference -> "span"));
    assertEquals(
        TEXT.replace(" x  in", " span  in").replace("2*x", "2*span").replace("x×x", "span×span"),
        print());
  }

  @Test
  void anEditKeepsTheRestOfItsLineAndUndoesExactly() {
    Constraint cap = find(Constraint.class, "cap");
    cap.setRight(Formula.valueOf("5"));
    assertEquals(TEXT.replace("≤  4", "≤  5"), print());
    cap.setRight(Formula.valueOf("4"));
    assertEquals(TEXT, print());
  }

  @Test
  void aNewPartReprintsTheStatementAndKeepsItsComments() {
    find(Variable.class, "x").setStart(Formula.valueOf("0.5"));
    assertEquals(
        TEXT.replace(
            "var  x  in [0, # low\n                1]", "# low\n    var x in [0, 1] = 0.5"),
        print());
  }

  @Test
  void aNewStatementFollowsTheFilesIndentationAndLineEnds() {
    file = ModelParser.parse("m", TEXT.replace("\n", "\r\n")).file();
    Node flap = EchelonFactory.eINSTANCE.createSubsystem();
    flap.setName("flap");
    flap.getStatements().add(variable("angle"));
    find(Node.class, "wing").getStatements().add(flap);
    assertEquals(
        TEXT.replace("4\n", "4\n        subsystem flap {\n            var angle\n        }\n")
            .replace("\n", "\r\n"),
        print());
  }

  @Test
  void aOneLineBlockOpensUpForASecondStatement() {
    find(Node.class, "tail").getStatements().add(variable("u"));
    assertEquals(TEXT.replace("{ var t }", "{\n        var t\n        var u\n    }"), print());
  }

  @Test
  void aDeletedStatementTakesOnlyItsOwnLines() {
    EcoreUtil.remove(find(Constraint.class, "cap"));
    assertEquals(TEXT.replace("        require cap:mass  ≤  4\n", ""), print());
  }

  @Test
  void aMovedSubsystemTakesItsCommentsAndIsIndentedAnew() {
    find(Node.class, "tail").getStatements().add(find(Node.class, "wing"));
    assertEquals(
        TEXT.substring(0, TEXT.indexOf("    # The wing."))
            + """
                subsystem tail {
                    var t
                    # The wing.
                    subsystem wing {
                        # Heavy.
                        let mass = 2*x + # skin
                            x×x
                        require cap:mass  ≤  4
                    }
                }
            }
            """,
        print());
  }

  @Test
  void editedWordsDoNotRunTogether() {
    file = ModelParser.parse("m", "system s {\nminimize(1)\nlet y=(1)guess(2)}").file();
    ((Objective) find(Node.class, "s").getStatements().get(0)).setTerm(Formula.valueOf("y"));
    find(Computed.class, "y").setDefinition(Formula.valueOf("a"));
    find(Computed.class, "y").setGuess(Formula.valueOf("b\n+ c"));
    assertEquals("system s {\nminimize y\nlet y=a guess (b\n+ c)}", print());
  }

  @Test
  void theSourceMapLocatesNamesAndReferencesAfterAnEdit() {
    find(Variable.class, "x").setName("longer");
    find(Node.class, "tail").getStatements().add(find(Node.class, "wing"));
    PrintedModel printed = ModelPrinter.print(file);
    Computed mass = find(Computed.class, "mass");
    Extent extent = printed.sourceMap().extent(mass);
    Reference first = mass.getDefinition().references().get(0);
    assertEquals(printed.text().indexOf("mass ="), extent.offset(Part.Role.NAME));
    assertEquals(
        printed.text().indexOf("x + #"), extent.offset(Part.Role.DEFINITION) + first.start());
    assertEquals(
        printed.text().lastIndexOf('}') + 1,
        printed.sourceMap().extent(find(Node.class, "s")).end());
  }

  private static Statement variable(String name) {
    Variable variable = EchelonFactory.eINSTANCE.createVariable();
    variable.setName(name);
    return variable;
  }

  private <T extends Named> T find(Class<T> type, String name) {
    List<T> found = new ArrayList<>();
    file.eAllContents()
        .forEachRemaining(
            each -> {
              if (type.isInstance(each) && name.equals(type.cast(each).getName())) {
                found.add(type.cast(each));
              }
            });
    return found.get(0);
  }

  private String print() {
    return ModelPrinter.print(file).text();
  }
}
