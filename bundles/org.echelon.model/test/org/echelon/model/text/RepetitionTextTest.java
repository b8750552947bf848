package org.echelon.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.echelon.model.Samples;
import org.echelon.model.metamodel.Import;
import org.echelon.model.metamodel.Instance;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Subsystem;
import org.echelon.model.metamodel.Template;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Syntax.Reference;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.junit.jupiter.api.Test;

class RepetitionTextTest {
  private static final String TEXT = Samples.REPETITION + "import  \"a.echelon\"\n";

  private final ParsedModel parsed = ModelParser.parse("m", TEXT);

  @Test
  void xmiKeepsTemplatesAndFamiliesAsWritten() throws IOException {
    Resource written = new XMIResourceImpl(URI.createFileURI("m"));
    written.getContents().add(EcoreUtil.copy(parsed.file()));
    Resource read = new XMIResourceImpl(URI.createFileURI("m"));
    read.load(new ByteArrayInputStream(Samples.save(written)), Map.of());
    assertTrue(EcoreUtil.equals(parsed.file(), read.getContents().get(0)));
    assertEquals(TEXT, ModelResource.text(read));
  }

  @Test
  void anEditChangesOnlyItsOwnPart() {
    all(Template.class).get(0).getArguments().get(1).setValue(Formula.valueOf("8"));
    all(Variable.class).get(0).getIndices().get(0).setLast(Formula.valueOf("4"));
    all(Instance.class).get(1).getArguments().get(0).setValue(Formula.valueOf("2 * i"));
    all(Import.class).get(0).setPath("b.echelon");
    assertEquals(
        TEXT.replace("=2*load", "=8")
            .replace("[ 1..3 ]", "[ 1..4 ]")
            .replace("load: i", "load: 2 * i")
            .replace("a.echelon", "b.echelon"),
        ModelPrinter.print(parsed.file()).text());
  }

  @Test
  void newStatementsPrintInTheStandardForm() {
    List<String> printed =
        all(Statement.class).stream().map(each -> new StandardForm(each).text()).toList();
    assertEquals(
        List.of(
            "template T(load, limit = 2*load) \"A part\" {",
            "var t[1..3] in [0, limit]",
            "unknown u[k in 1..2] guess k",
            "equation e[k in 1..2]: u[k] == load * t[k]",
            "require [k in 1..3]: t[k] <= sum( j in 1..size(u), u[j] )",
            "system s {",
            "param n = 2",
            "subsystem tip \"The tip\" = T(4)",
            "subsystem rib[i in 1..n] = T(load: i, limit: 9)",
            "subsystem bay[i in 2..n, 1..2] {",
            "let gap = rib[i - 1].t[1] - rib[ i ].t[1]",
            "minimize tip.t[1] + max(i in 1..n, rib[i].u[2])",
            "import \"a.echelon\""),
        printed);
  }

  @Test
  void aRenameKeepsSubscriptsAndLeavesAFormulasOwnIndicesAlone() {
    Formula formula = Formula.valueOf("sum(k in 1..n, rib[n - k].t[ k ]) + k");
    assertEquals(
        List.of("n", "rib.t", "n", "k"),
        formula.references().stream().map(Reference::dotted).toList());
    Map<String, String> paths = Map.of("n", "count", "rib.t", "wing.bay.w", "k", "s.k");
    assertEquals(
        "sum(k in 1..count, wing.bay[count - k].w[ k ]) + s.k",
        formula.withReferences(reference -> paths.get(reference.dotted())).text());
  }

  @Test
  void whatIsExpandedLeadsBackToItsStatement() {
    ResolvedModel model = Samples.resolve(Samples.REPETITION);
    Map<Integer, Statement> statements = parsed.sourceMap().byNameOffset();
    assertSame(
        all(Instance.class).get(1),
        statements.get(parsed.lines().offset(model.nodes().get(3).place())));
    assertSame(
        all(Subsystem.class).get(0),
        statements.get(parsed.lines().offset(model.nodes().get(5).place())));
    assertSame(
        all(Variable.class).get(0),
        statements.get(parsed.lines().offset(model.quantities().get(2).place())));
  }

  private <T> List<T> all(Class<T> type) {
    List<T> found = new ArrayList<>();
    parsed
        .file()
        .eAllContents()
        .forEachRemaining(
            each -> {
              if (type.isInstance(each)) {
                found.add(type.cast(each));
              }
            });
    return found;
  }
}
