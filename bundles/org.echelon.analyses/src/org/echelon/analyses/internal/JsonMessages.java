package org.echelon.analyses.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;
import org.echelon.numerics.linear.Vectors;

/** What a program is sent, and what it answers. */
final class JsonMessages {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int MOST_ATTEMPTS = 20;

  private JsonMessages() {}

  /** One line. Names hold only letters, digits and underscores, so no quote needs an escape. */
  static byte[] request(List<String> names, double[] inputs) {
    return IntStream.range(0, inputs.length)
        .mapToObj(k -> '"' + escaped(names.get(k)) + "\": " + inputs[k])
        .collect(Collectors.joining(", ", "{", "}\n"))
        .getBytes(UTF_8);
  }

  /** The last object that starts a line and has every output; a program may chatter around it. */
  static Reply reply(Declaration declaration, String printed) throws AnalysisException {
    String text = printed.replace("\uFEFF", "").strip();
    AnalysisException fault =
        new AnalysisException(
            "it printed no JSON object"
                + (text.isEmpty()
                    ? ""
                    : ", but `"
                        + text.substring(Math.max(0, text.length() - 80)).replaceAll("\\s+", " ")
                        + "`"));
    int from = text.length();
    for (int attempt = 0; attempt < MOST_ATTEMPTS && from >= 0; attempt++) {
      from = text.lastIndexOf("\n{", from - 1);
      if (text.startsWith("{", from + 1)) {
        try (JsonParser parser = JSON.createParser(text.substring(from + 1))) {
          return read(declaration, parser);
        } catch (JsonProcessingException e) {
          fault =
              new AnalysisException(
                  "its JSON is malformed in line "
                      + (e.getLocation() == null ? 1 : e.getLocation().getLineNr())
                      + " of the object");
        } catch (IOException | AnalysisException e) {
          fault = new AnalysisException(e.getMessage());
        }
      }
    }
    throw fault;
  }

  /** A program in an ASCII locale can read other scripts only as escapes. */
  private static String escaped(String name) {
    return name.chars()
        .mapToObj(
            c -> c < 0x80 ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c))
        .collect(Collectors.joining());
  }

  private static Reply read(Declaration declaration, JsonParser parser)
      throws IOException, AnalysisException {
    List<String> outputs = declaration.outputs().stream().map(Declaration.Output::name).toList();
    Reply reply = Reply.of(declaration.inputs().size(), Vectors.filled(outputs.size(), Double.NaN));
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_OBJECT && "derivatives".equals(name)) {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          int output = outputs.indexOf(parser.currentName());
          if (parser.nextToken() == JsonToken.START_OBJECT && output >= 0) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
              int input = declaration.inputs().indexOf(parser.currentName());
              parser.nextToken();
              number(parser, reply.derivatives()[output], input);
            }
          }
          parser.skipChildren();
        }
      } else {
        number(parser, reply.outputs(), outputs.indexOf(name));
      }
    }
    for (int o = 0; o < outputs.size(); o++) {
      if (Double.isNaN(reply.outputs()[o])) {
        throw new AnalysisException("it gave no finite number for `" + outputs.get(o) + "`");
      }
    }
    return reply;
  }

  private static void number(JsonParser parser, double[] target, int index) throws IOException {
    if (index >= 0
        && parser.currentToken().isNumeric()
        && Double.isFinite(parser.getDoubleValue())) {
      target[index] = parser.getDoubleValue();
    }
    parser.skipChildren();
  }
}
