package org.echelon.model.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV file that are not empty, split at the separator that its text shows. */
record CsvTable(Path file, char separator, List<CsvRow> rows) {
  /** The separator of a file with one column. */
  static final char NONE = '\0';

  // A tie goes to the earlier one, since a comma may also be part of a number.
  private static final String SEPARATORS = "\t;|,";
  private static final int SAMPLE_ROWS = 1000;
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?\\h*\\R");
  private static final Pattern SPACE = Pattern.compile("[\\h\\u200B\\uFEFF\\x1A&&[^\\t]]");
  private static final Pattern FULL_WIDTH = Pattern.compile("[＋-９]+");

  /** Splits at the declared separator, or else at the one that sets the most numbers apart. */
  static CsvTable of(Path file, String text) throws DataException {
    Matcher declared = DECLARATION.matcher(text);
    if (declared.lookingAt()) {
      return of(file, "\n" + text.substring(declared.end()), declared.group(1).charAt(0));
    }
    char best = ',';
    long bestScore = 0;
    for (char separator : SEPARATORS.toCharArray()) {
      long score = score(text, separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return of(file, text, best);
  }

  static CsvTable of(Path file, String text, char separator) throws DataException {
    List<CsvRow> rows = new ArrayList<>();
    long broken = split(text, separator, Integer.MAX_VALUE, rows);
    if (broken > 0) {
      throw unclosedQuote(file, broken);
    }
    return new CsvTable(file, separator, rows);
  }

  static DataException unclosedQuote(Path file, long line) {
    return new DataException(
        file, line, "a quote opens in this row and does not close; close or remove it");
  }

  /**
   * Counts the rows with a number that a separator splits, or failing those, any that it splits.
   */
  private static long score(String text, char separator) {
    List<CsvRow> sample = new ArrayList<>();
    split(text, separator, SAMPLE_ROWS, sample);
    String rivals = SEPARATORS.substring(0, SEPARATORS.indexOf(separator));
    long any = 0;
    long withNumbers = 0;
    for (CsvRow row : sample) {
      // A tab at the end of a line may be mere white space.
      if ((separator == '\t' ? row.width() : row.cells().size()) > 1) {
        any++;
        if (row.hasNumber()) {
          // A comma splits `a;1,5` too, but less convincingly.
          boolean rivalled = rivals.chars().anyMatch(c -> row.cell(0).indexOf(c) >= 0);
          withNumbers += rivalled ? 1 : 4;
        }
      }
    }
    return withNumbers > 0 ? SAMPLE_ROWS + withNumbers : any;
  }

  /** Adds rows up to a limit. Returns the line of a quote that never closes, or else 0. */
  private static long split(String text, char separator, int limit, List<CsvRow> rows) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        CsvRow row = new CsvRow(line, record.stream().map(CsvTable::trim).toList());
        if (row.width() > 0) {
          rows.add(row);
        }
        if (rows.size() == limit) {
          break;
        }
        line = parser.getCurrentLineNumber() + 1;
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      return line;
    }
  }

  private static String trim(String cell) {
    // Normalizing any more would turn 10² into 102.
    String narrow =
        FULL_WIDTH.matcher(cell).replaceAll(wide -> Normalizer.normalize(wide.group(), Form.NFKC));
    return SPACE.matcher(narrow).replaceAll(" ").strip();
  }
}
