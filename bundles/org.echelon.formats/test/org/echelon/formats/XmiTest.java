package org.echelon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class XmiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.echelon.formats.Samples#examples")
  void keepsEveryCharacter(Path example) throws IOException {
    String text = Files.readString(example);
    Path file = folder.resolve("m.xmi");
    new XmiFormat().write(text, Samples.problem(example), file);
    assertEquals(text, new XmiFormat().read(file));
  }

  @Test
  void readsAnotherToolsModelWithoutLayout() throws IOException {
    assertEquals(
        4,
        Samples.optimum(
            Samples.problem(file("", "<statements xsi:type='e:Objective' term='x^2'/>"))),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<!DOCTYPE a [<!ENTITY e SYSTEM 'secret.txt'>]>|\"\"|DOCTYPE",
        "\"\"|<statements href='other.xmi#/'/>|stand alone",
        "\"\"|<statements xmlns:o='other.ecore' xsi:type='o:A'/>|stand alone",
        "\"\"|<statements xsi:type='e:Objective' term='x +'/>|m.xmi:4:",
        "\"\"|<statements xsi:type='e:Nothing'/>|Nothing",
        "\"\"|<statements|m.xmi:"
      })
  void refuses(String prologue, String statement, String cause) throws IOException {
    String error = Samples.error(file(prologue, statement));
    assertTrue(error.contains(cause), error);
  }

  private Path file(String prologue, String statement) throws IOException {
    return Files.writeString(
        folder.resolve("m.xmi"),
        prologue
            + """
            <e:ModelFile xmlns:e='urn:echelon:model:1' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>
            <statements xsi:type='e:RootSystem' name='s'>
            <statements xsi:type='e:Variable' name='x' lower='2' upper='5'/>
            """
            + statement
            + "</statements></e:ModelFile>");
  }
}
