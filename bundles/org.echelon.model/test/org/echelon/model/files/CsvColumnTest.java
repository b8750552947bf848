package org.echelon.model.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvColumnTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rib,lift\n1,1200.5\n2,-40\n",
        "rib,lift\r1,1200.5\r2,-40",
        "\uFEFFlift,rib\r\n1200.5,1\r\n-40,2\r\n",
        "rib;lift\n1;1200,5\n2;-40\n",
        "rib;lift\n1;1200.5\n2;-40\n",
        "rib\tlift\n1\t1200,5\n2\t-40\n",
        "rib|lift\n1|1200.5\n2|-40\n",
        "sep=;\r\nrib;lift\r\n1;1.200,5\r\n2;-40\r\n",
        "Loads; case 3\n\nrib,lift\n1,1200.5\n2,-40\n",
        "Loads, 2024\nrib;lift\na;1200,5\nb;-40,0\n",
        "Loads, 2024\nrib\tlift\na\t1200,5\nb\t-40,0\n",
        "Lift,\nrib,lift\n1,1200.5\n2,-40\n",
        "\"Gust\" loads\nlift,900\nrib,lift\n1,1200.5\n2,-40\n",
        "# from the tunnel\nrib,lift\n1,1200.5\n# outboard, roughly\n2,-40\n",
        "# lift,rib\n1.2005e+03,1\n-4E1,2\n",
        "rib,lift\n#1,1200.5\n#2,-40\n",
        "\n,,\n,rib,lift\n\n,1,1200.5\n,,\n,2,-40\n \n",
        "rib,lift,\n1,1200.5,\n2,-40,,\n",
        "rib,lift\t\n1,1200.5\t\n2,-40\t\n",
        "\"rib\", \"lift\"\n\"a, \"\"b\"\"\nc\", \"1,200.5\"\nd, \"-40\"\n",
        "rib,\u00A0LIFT \n1, +1200.5\u00A0\n2,−40\n",
        "Lift,lift\n1,1200.5\n2,-40\n",
        "rib;lift\n1;1\u202F200,5\n2;-40\n",
        "rib;lift\n1;1'200.5\n2;-40\n",
        "rib,lift\n1,１２００．５\n2,－４０\n",
        "lift,remark\n1200.5,root; 2 spars\n-40\n",
        "lift\n1200.5\n\n-40\n",
        "lift\n1200,5\n-40\n",
        "lift;\n1200,5;\n-40,0;\n",
        "Loads, gust\nlift\n1,200.5\n-40\n"
      })
  void everyLayoutGivesTheSameValues(String text) throws IOException, DataException {
    assertArrayEquals(
        new double[] {1200.5, -40}, CsvColumn.read(write(text), "lift", ModelFiles.DISK));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void everyEncodingGivesTheSameValues(String charset) throws IOException, DataException {
    Path file = write("");
    Files.writeString(file, "Nr;Größe\u00A0 €\r\n1;0,5\r\n", Charset.forName(charset));
    assertArrayEquals(new double[] {0.5}, CsvColumn.read(file, "größe €", ModelFiles.DISK));
  }

  static Stream<Arguments> notations() {
    return Stream.of(
        arguments("rib,lift\n1,1.234\n2,5\n", 1.234),
        arguments("lift\n1.234\n5\n", 1.234),
        arguments("rib\tlift\n1\t1.234\n2\t5.678\n", 1.234),
        arguments("rib;lift\n1;1,234\n2;0,125\n", 1.234),
        arguments("rib;lift\n1;1.234\n2;0,125\n", 1234),
        arguments("rib;lift\n1;1.234\n2;1.000.000\n", 1234),
        arguments("x;lift\n0,5;1.234\n", 1234),
        arguments("x;lift\n0.5;1.234\n", 1.234),
        arguments("x,lift\n0.5,\"1,234\"\n", 1234));
  }

  @ParameterizedTest
  @MethodSource("notations")
  void theFileTellsItsDecimalMark(String text, double first) throws IOException, DataException {
    assertEquals(first, CsvColumn.read(write(text), "lift", ModelFiles.DISK)[0]);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("lift\n1,234\n", ":2: `1,234` in column `lift` may have a decimal mark"),
        arguments("a,lift\n1,\"1,234\"\n", "write `1234` or `1,2340`"),
        arguments("a;lift\n1;1.234\n", ":2: `1.234` in column `lift` may have"),
        arguments("a\tlift\n1\t950\n2\t1.250\n", ":3: `1.250` in column `lift` may have"),
        arguments("a,lift\n\"0,5\",1.234\n", ":2: `1.234` in column `lift` may have"),
        arguments("a;lift\n1;1.5\n2;2,5\n", ":3: `2,5` in column `lift` has another decimal mark"),
        arguments("lift,a,lift\n1,2,3\n", ":1: columns 1 and 3 are both named `lift`"),
        arguments("sep=;\na;lift\n\n1;\n2;3\n", ":4: column `lift` is empty in this row"),
        arguments("a,lift\n\"x\ny\",1\n2,n/a\n", ":4: `n/a` in column `lift` is not a number"),
        arguments("lift\n1\n#N/A\n", ":3: `#N/A` in column `lift` is not a number"),
        arguments("lift\n1\n#DIV/0!\n", ":3: `#DIV/0!` in column `lift` is not a number"),
        arguments("lift\n1\n#####\n", ":3: `#####` in column `lift` is not a number"),
        arguments("lift\n10²\n", "is not a number"),
        arguments("lift\nNaN\n", "is not a number"),
        arguments("lift\n1e999\n", "is too large"),
        arguments("a,lift\n1,2\na,lift\n3,4\n", ":3: `lift` in column `lift` is not a number"),
        arguments("a,lift\n1,2\n2,3\nTotal,5\n", ":4: `Total` marks a summary"),
        arguments("a,lift\n1,2\n2,3\n,5\n", ":4: `5` has no label and is the total"),
        arguments("a,lift\n1,2\n# 2,3\n", ":3: `# 2` may start a comment or data"),
        arguments("a,lift\n1,2\n2,3,5\n", ":3: the row that starts `2` has 3 cells"),
        arguments("a,lift,\n1,2,5\n", ":2: the row that starts `1` has 3 cells"),
        arguments("a,lift,b\n1,2,3\n2,4\n", ":3: the row that starts `2` has 2 cells"),
        arguments("a,lift\nx,1\n\"y,2\nz,3\n", ":3: a quote opens"),
        arguments("a,lift\nx,1\n\"y,2\n\"z,3\n", ":3: a quote opens"),
        arguments(
            "Loads\nrib;lfit\n1;2\n", ":2: there is no column `lift`; choose from `rib`, `lfit`"),
        arguments("1,2\n3,4\n", "and no header"),
        arguments("a;lift\n", ":1: there are no rows under this header"),
        arguments("\n", "this file is empty"),
        arguments("PK\3\4\0", "save it as CSV"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aDoubtfulFileIsRefusedWithItsCause(String text, String cause) throws IOException {
    Path file = write(text);
    String message =
        assertThrows(DataException.class, () -> CsvColumn.read(file, "lift", ModelFiles.DISK))
            .getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
  }

  @Test
  void aMissingFileIsNamed() {
    Path file = folder.resolve("none.csv");
    assertEquals(
        file + ": no such file; check its name and folder",
        assertThrows(DataException.class, () -> CsvColumn.read(file, "lift", ModelFiles.DISK))
            .getMessage());
  }

  @Test
  @Timeout(30)
  void aLongFileIsReadWhole() throws IOException, DataException {
    int count = 100_000;
    String rows =
        IntStream.range(0, count).mapToObj(i -> i + ";" + i + ",5\n").collect(Collectors.joining());
    assertArrayEquals(
        IntStream.range(0, count).mapToDouble(i -> i + 0.5).toArray(),
        CsvColumn.read(write("rib;lift\n" + rows), "lift", ModelFiles.DISK));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("loads.csv"), text);
  }
}
