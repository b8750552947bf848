package org.echelon.model.edit;

import static org.echelon.model.edit.Fixtures.PLANE;
import static org.echelon.model.edit.Fixtures.after;
import static org.echelon.model.edit.Fixtures.assertHas;
import static org.echelon.model.edit.Fixtures.assertRefused;
import static org.echelon.model.edit.Fixtures.member;
import static org.echelon.model.edit.Fixtures.node;
import static org.echelon.model.edit.Fixtures.source;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.model.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
  @Test
  void anEmptyFileGrowsIntoATidyModel() throws Refusal {
    Source source = source("");
    for (Kind kind : Kind.values()) {
      Change change = Edits.add("", kind).apply(source);
      source = change.source();
      assertTrue(source.find(change.selection().orElseThrow()).isPresent());
    }
    assertEquals(
        """
        system my_model {
          method auto
          optimizer sqp
          sensitivity first-order
          termination(tolerance: 1e-6)
          worker tag
          param p1 = 1
          var x1 in [0, 10] = 1
          var x2 in [0, 10] = 1
          let y1 = 0
          minimize 0
          require c1: 0 <= 1

          subsystem part1 {
          }
        }
        """,
        Edits.add("", Kind.VARIABLE).apply(source).text());
    assertRefused("already states", source.text(), Edits.add("", Kind.METHOD));
    assertRefused("rules the whole model", source.text(), Edits.add("part1", Kind.METHOD));
  }

  @Test
  void newLinesFollowTheFilesHabits() throws Refusal {
    assertEquals(
        "system s {\r\n\tvar a\r\n\tvar x1 in [0, 10] = 1\r\n}\r\n",
        after("system s {\r\n\tvar a\r\n}\r\n", Edits.add("", Kind.VARIABLE)));
    assertEquals(
        "# Mine.\nsystem my_model {\n  minimize 0\n}\n",
        after("# Mine.\n", Edits.add("", Kind.OBJECTIVE)));
  }

  @Test
  void deletingWhatWasAddedRestoresTheText() throws Refusal {
    for (Kind kind : Kind.values()) {
      Change added = Edits.add("", kind).apply(source(PLANE));
      Edit delete = Edits.delete(List.of(added.selection().orElseThrow()));
      assertEquals(PLANE, delete.apply(added.source()).text());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "span|LOWER|n / 2|var span in [n / 2, 9] # metres",
        "span|START|3|var span in [1, 9] = 3 # metres",
        "n|DEFINITION|3|param n = 3",
        "#0|SENSE|maximize|maximize wing.mass",
        "wing.mass|GUESS|2|w) guess 2",
        "tail.trim|COMPARISON|1 <= chord <= n|require trim: 1 <= chord <= n",
        "tail.|DESCRIPTION|A \"T\"|subsystem tail \"A \\\"T\\\"\" {",
        "wing.rib.|ARGUMENTS|2 * i|= Rib(2 * i)"
      })
  void aFieldReadsAsItWasSet(String path, Field field, String value, String line) throws Refusal {
    Source before = source(PLANE);
    Source changed = Edits.set(member(path), field, value).apply(before).source();
    assertHas(line, changed.text());
    assertEquals(value, Edits.get(changed, member(path), field));
    String old = Edits.get(before, member(path), field);
    assertEquals(PLANE, Edits.set(member(path), field, old).apply(changed).text());
  }

  @Test
  void badFieldsAreRefused() {
    assertRefused("did you mean `n`", PLANE, Edits.set(member("span"), Field.UPPER, "N"));
    assertRefused("is empty", PLANE, Edits.set(member("span"), Field.UPPER, "0"));
    assertRefused("never closed", PLANE, Edits.set(member("n"), Field.DEFINITION, "(1"));
    assertRefused("needed", PLANE, Edits.set(member("n"), Field.DEFINITION, " "));
    assertRefused("no lower bound", PLANE, Edits.set(member("n"), Field.LOWER, "1"));
    assertRefused(
        "one statement", PLANE, Edits.set(member("tail.trim"), Field.COMPARISON, "n <= 1\nvar z"));
  }

  @Test
  void optionsComeAndGo() throws Refusal {
    String text = "system s {\n  method a(x: 1) # why\n}";
    Address method = member("#0");
    assertHas("a(x: 1, y-z: \"b c\") # why", after(text, Edits.setOption(method, "y-z", "b c")));
    assertHas("method a # why", after(text, Edits.setOption(method, "x", "")));
    assertHas("method b-c # why", after(text, Edits.set(method, Field.OPERATOR_ID, "b-c")));
  }

  @Test
  void deletingSaysWhatBreaksAndLeavesAModelThatCanBeMended() throws Refusal {
    assertEquals(
        List.of(
            "An objective term of the system on line 9 reads `wing.mass`",
            "`tail.trim` on line 26 reads `wing.chord`"),
        Edits.breaks(source(PLANE), List.of(node("wing"), member("wing.chord"))));
    String broken = after(PLANE, Edits.delete(List.of(node("wing"))));
    assertHas("minimize span", after(broken, Edits.set(member("#0"), Field.DEFINITION, "span")));
    assertHas("var b in", after(broken, Edits.rename(member("span"), "b")));
    assertRefused("`nose`", broken, Edits.set(member("#0"), Field.DEFINITION, "nose"));
    String shadowed = "system s {\nvar x\nsubsystem a {\nvar x\nminimize x\n}\n}";
    assertHas("would read another", Edits.breaks(source(shadowed), List.of(member("a.x"))).get(0));
  }

  @Test
  void pastedNamesAreNumberedAndCaptureNothing() throws Refusal {
    String copied = Edits.copy(source(PLANE), List.of(member("tail.chord"), member("tail.trim")));
    assertEquals("var chord in [1, 2]\nrequire trim: chord >= wing.chord / span\n", copied);
    assertHas(
        "require trim_2: chord_2 >= wing.chord / span", after(PLANE, Edits.paste("tail", copied)));
    assertHas("wing.chord / plane.span", after(PLANE, Edits.paste("tail", "var span")));
    String wing = Edits.copy(source(PLANE), List.of(node("wing")));
    assertHas(
        "  # The lifting part.\n  subsystem wing_2 {\n    var",
        after(PLANE, Edits.paste("", wing)));
    assertRefused("no statement", PLANE, Edits.paste("", "# Nothing."));
    assertRefused("cannot stand inside", PLANE, Edits.paste("", PLANE));
  }

  @Test
  void aUsedQuantityIsReadByItsShortestPath() throws Refusal {
    assertHas("let plane_span = span\n", after(PLANE, Edits.use(member("span"), "tail")));
    assertHas("let rib_t = wing.rib[1].t\n", after(PLANE, Edits.use(member("wing.rib.t"), "tail")));
    assertHas("let bay_w = w\n", after(PLANE, Edits.use(member("wing.bay.w"), "wing.bay.skin")));
    assertRefused("pass it as an argument", PLANE, Edits.use(member("span"), "wing.rib"));
  }

  @Test
  void anImportedTemplateCanBeReadButNotChanged(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("lib.echelon"), "template T {\n var x in [1, 2]\n}");
    Source source =
        Source.parse(
            folder.resolve("m.echelon"), "import \"lib.echelon\"\nsystem s { subsystem a = T }");
    assertEquals("2", Edits.get(source, member("a.x"), Field.UPPER));
    assertEquals(Optional.empty(), source.range(member("a.x")));
    assertEquals(
        Optional.of(member("a.x")), source.at(source.resolved().quantities().get(0).place()));
    Edit rename = Edits.rename(member("a.x"), "y");
    assertHas("lib.echelon", assertThrows(Refusal.class, () -> rename.apply(source)).getMessage());
  }

  @Test
  void addressesAndOffsetsLeadToEachOther() {
    Source source = source(PLANE);
    assertEquals(List.of(member("n"), member("span"), member("#0")), source.members(""));
    assertEquals(List.of(node("wing.rib"), node("wing.bay")), source.children("wing"));
    for (String node : List.of("", "wing", "wing.rib", "wing.bay", "tail")) {
      List<Address> all = new ArrayList<>(source.members(node));
      all.add(node(node));
      for (Address address : all) {
        assertEquals(
            Optional.of(address), source.at(source.nameRange(address).orElseThrow().offset()));
        assertEquals("wing.rib".equals(node) && !address.isNode(), source.isInTemplate(address));
      }
    }
    assertEquals(Optional.empty(), source.at(new Place("my-model.echelon", 99, 1)));
  }

  @Test
  void aFileOfTemplatesSaysHowToTryThem() {
    String library = "template Rib(load, limit = 2) {\n var t in [load, limit]\n minimize t\n}\n";
    String trial = "system trial { subsystem part = Rib(load: 1) }";
    assertHas(trial, source(library).resolved().diagnostics().get(0).message());
    assertEquals(List.of(), source(library + trial).resolved().diagnostics());
  }
}
