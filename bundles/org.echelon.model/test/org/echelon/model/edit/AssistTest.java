package org.echelon.model.edit;

import static org.echelon.model.edit.Fixtures.PLANE;
import static org.echelon.model.edit.Fixtures.assertHas;
import static org.echelon.model.edit.Fixtures.member;
import static org.echelon.model.edit.Fixtures.source;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.echelon.model.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssistTest {
  /** What is offered at the bar, once a line with it is typed into the tail. */
  private static List<String> offered(String line) {
    String text = PLANE.replace("    require trim", "    " + line + "\n    require trim");
    return Assist.completions(source(text.replace("|", "")), text.indexOf('|')).stream()
        .map(Assist.Completion::text)
        .toList();
  }

  @Test
  void completionFollowsTheScopesInHalfTypedStatements() {
    assertEquals(List.of("span"), offered("let y = 2 * (sp|"));
    assertEquals(List.of("chord", "mass", "rib", "bay"), offered("minimize wing.|"));
    assertEquals(List.of("t", "mass", "load"), offered("minimize wing.rib[n - 1].|"));
    assertEquals(List.of("chord", "n", "span"), offered("minimize |").subList(0, 3));
    assertEquals(List.of("jj"), offered("minimize sum(jj in 1..2, j|"));
    assertEquals(List.of(), offered("minimize sum(jj in 1..2, 1) + j|"));
    assertEquals(List.of("minimize", "maximize", "method"), offered("m|"));
    assertEquals("subsystem", offered("|").get(0));
    assertEquals(List.of("Rib"), offered("subsystem r = |"));
    assertEquals(List.of("load: "), offered("subsystem r = Rib(loa|)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"# sp|", "var sp|", "minimize 1 # |", "minimize 1.|", "subsystem a \"s|"})
  void nothingIsOfferedWhereNoNameIsRead(String line) {
    assertEquals(List.of(), offered(line));
  }

  @Test
  void aFieldCompletesLikeItsStatement() {
    assertEquals(
        List.of(new Assist.Completion("k", new Range(4, 1), "index of bay")),
        Assist.completions(source(PLANE), member("wing.bay.w"), "2 * k", 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chord / span|chord in [1, 3]",
        "chord >= wing|chord in [1, 2]",
        "rib[i].mass|rib[i in",
        "mass + bay|mass = load",
        "i].w|i in 1..n, rib",
        "k]|k in 1..n",
        "Rib(load:|Rib(load)",
        "load: i|load) {"
      })
  void aNameLeadsToItsDeclarationDespiteAnError(String use, String declaration) {
    String text = PLANE.replace("param n = 2", "param n = 2\n  let oops = (");
    assertEquals(
        text.indexOf(declaration),
        Assist.definition(source(text), text.indexOf(use)).orElseThrow().target().offset());
  }

  @Test
  void aHoverShowsTheStatementAndItsComment() {
    assertEquals(
        "var span in [1, 9]\nIn plane\nmetres",
        Assist.hover(source(PLANE), PLANE.lastIndexOf("span")).orElseThrow().text());
    String text = "system s {\n param a = 2 * 3\n minimize a\n}";
    assertHas("Value: 6", Assist.hover(source(text), text.lastIndexOf('a')).orElseThrow().text());
  }

  @Test
  void keywordsAreKnownByTheirPosition() {
    String line = "subsystem a \"#\" { let var = min(let, 2) guess pi } # end";
    assertEquals(
        "KEYWORD subsystem, DECLARATION a, STRING \"#\", KEYWORD let, DECLARATION var, FUNCTION min, NUMBER 2, KEYWORD guess, NUMBER pi, COMMENT # end",
        Assist.highlights(line).stream()
            .map(h -> h.style() + " " + line.substring(h.range().offset(), h.range().end()))
            .collect(Collectors.joining(", ")));
  }

  @Test
  void everyOffsetOfDamagedTextHasAnAnswerInsideIt() {
    Random random = new Random(1);
    Source sound = source(Samples.REPETITION);
    for (int round = 0; round < 150; round++) {
      StringBuilder damaged = new StringBuilder(sound.text());
      int cut = random.nextInt(damaged.length());
      damaged.replace(
          cut, cut + random.nextInt(round + 1), String.valueOf("{}([\".#\n ".charAt(round % 9)));
      String text = damaged.toString();
      Source source = sound.withText(text);
      assertEquals(source(text).resolved(), source.resolved());
      for (int offset = 0; offset <= text.length(); offset++) {
        for (Assist.Completion completion : Assist.completions(source, offset)) {
          assertEquals(offset, completion.replaced().end());
        }
        Assist.definition(source, offset)
            .ifPresent(found -> assertTrue(found.target().end() <= text.length()));
        source.at(offset).ifPresent(address -> Edits.breaks(source, List.of(address)));
      }
      text.lines()
          .forEach(
              line ->
                  Assist.highlights(line)
                      .forEach(h -> assertTrue(h.range().end() <= line.length())));
    }
  }
}
