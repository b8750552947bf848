package org.echelon.analyses.internal;

import java.util.ArrayList;
import java.util.List;
import org.echelon.core.analysis.AnalysisException;

/** Splits a command as a POSIX shell would, and expands nothing. */
final class ShellWords {
  private final String text;
  private int at;

  private ShellWords(String text) {
    this.text = text;
  }

  static List<String> of(String command) throws AnalysisException {
    ShellWords reader = new ShellWords(command);
    List<String> words = new ArrayList<>();
    while (reader.at < command.length() && command.charAt(reader.at) != '#') {
      if (Character.isWhitespace(command.charAt(reader.at))) {
        reader.at++;
      } else {
        words.add(reader.word());
      }
    }
    return words;
  }

  private String word() throws AnalysisException {
    StringBuilder word = new StringBuilder();
    while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
      char c = text.charAt(at++);
      if (c == '\'' || c == '"') {
        quoted(c, word);
      } else {
        word.append(c == '\\' && at < text.length() ? text.charAt(at++) : c);
      }
    }
    return word.toString();
  }

  private void quoted(char quote, StringBuilder word) throws AnalysisException {
    while (at < text.length() && text.charAt(at) != quote) {
      boolean escapes =
          quote == '"'
              && text.charAt(at) == '\\'
              && at + 1 < text.length()
              && "$`\"\\".indexOf(text.charAt(at + 1)) >= 0;
      at += escapes ? 1 : 0;
      word.append(text.charAt(at++));
    }
    if (at++ == text.length()) {
      throw new AnalysisException(
          "a " + quote + " in `" + text + "` is never closed; add one", true);
    }
  }
}
