package org.echelon.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.echelon.model.files.Lines;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.text.ModelParser;
import org.echelon.model.text.ModelPrinter;
import org.junit.jupiter.api.Test;

/** The system property {@code echelon.fuzz.rounds} makes the run longer. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("echelon.fuzz.rounds", 3_000);
  private static final String[] PIECES =
      ("{|}|{|}|(|)|[|]|\n|\n|\r|\t| |#|\"|\\|.|,|:|=|<=|==|-|^|*|0|1e|inf|in |guess |\0|−|𝑥|“"
              + "|system |subsystem a |var x|param |let |require |method |termination(|min(|x"
              + "|template |unknown |equation |..|[1..2]|[i in 1..2]|sum(i in 1..2,|size(|= T(|i")
          .split("\\|");

  @Test
  void everyTextGivesAModelOrALocatedErrorAndLosesNothing() throws IOException {
    List<String> seeds = new ArrayList<>(List.of("", "system s { subsystem a { var x } }"));
    seeds.add(0, Samples.REPETITION);
    for (Path file : Samples.files()) {
      seeds.add(Files.readString(file));
    }
    Random random = new Random(4);
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutate(seeds.get(random.nextInt(round % 2 == 0 ? 3 : seeds.size())), random);
      assertEquals(text, ModelPrinter.print(ModelParser.parse("m", text).file()).text());
      ResolvedModel model = Samples.resolve(text);
      assertFalse(model.nodes().isEmpty() && Samples.errors(model).isEmpty(), text);
      Lines lines = new Lines("m", text);
      for (Diagnostic diagnostic : model.diagnostics()) {
        assertEquals(diagnostic.place(), lines.place(lines.offset(diagnostic.place())), text);
        assertTrue(diagnostic.message().contains("; "), "no remedy: " + diagnostic);
      }
    }
  }

  private static String mutate(String seed, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int count = 1 + random.nextInt(12); count > 0; count--) {
      int at = random.nextInt(text.length() + 1);
      int end = random.nextInt(3) == 0 ? Math.min(text.length(), at + random.nextInt(8)) : at;
      text.replace(at, end, random.nextInt(8) == 0 ? "" : PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }
}
