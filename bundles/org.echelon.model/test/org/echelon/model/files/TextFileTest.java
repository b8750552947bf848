package org.echelon.model.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.echelon.model.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String TEXT = "var größe # 5 € × 2\r\n";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, UTF_8",
    "UTF-8, true, UTF_8_BOM",
    "UTF-16LE, false, UTF_16LE",
    "UTF-16LE, true, UTF_16LE_BOM",
    "UTF-16BE, false, UTF_16BE",
    "UTF-16BE, true, UTF_16BE_BOM",
    "windows-1252, false, WINDOWS_1252"
  })
  void detectsTheEncoding(String charset, boolean marked, Encoding encoding) {
    byte[] bytes = (marked ? "\uFEFF" + TEXT : TEXT).getBytes(Charset.forName(charset));
    assertEquals(new TextFile(TEXT, encoding), TextFile.decode(bytes));
    assertArrayEquals(bytes, TextFile.decode(bytes).bytes());
  }

  @Property(seed = "1")
  void anyBytesEncodeBackToThemselves(@ForAll byte[] bytes) {
    assertArrayEquals(bytes, TextFile.decode(bytes).bytes());
  }

  @Test
  void textThatOutgrowsTheCodePageBecomesUtf8() {
    assertArrayEquals(
        "é σ".getBytes(StandardCharsets.UTF_8), new TextFile("é σ", Encoding.WINDOWS_1252).bytes());
  }

  @Test
  void placesCountEveryKindOfLineEndAndWholeCharacters() {
    String text = "a\r\nb\rc\n𝑥 + y";
    Lines lines = new Lines("f", text);
    assertEquals(new Place("f", 4, 5), lines.place(text.indexOf('y')));
    assertEquals(text.indexOf('y'), lines.offset(new Place("f", 4, 5)));
  }
}
