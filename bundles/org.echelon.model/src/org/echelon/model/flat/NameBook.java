package org.echelon.model.flat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.echelon.model.syntax.Names;

/** Gives out valid names, each once. */
public final class NameBook {
  private static final int LONGEST = 100;
  private static final Pattern PLAIN = Pattern.compile("\\w{1,100}");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();

  /** The valid name nearest to a text: {@code x['a',2]} gives {@code x_a_2}. */
  public static String spell(String text) {
    String name = text;
    if (!PLAIN.matcher(text).matches()) {
      name =
          Names.composed(text)
              .replaceAll("(?<=[\\[,])-(?=\\d)", "m")
              .replaceAll("[^\\p{L}0-9_]+", " ")
              .strip()
              .replace(' ', '_');
      name =
          name.substring(
              0,
              name.offsetByCodePoints(0, Math.min(LONGEST, name.codePointCount(0, name.length()))));
    }
    return name.isEmpty() || Character.isDigit(name.charAt(0)) || Names.isReserved(name)
        ? "_" + name
        : name;
  }

  /** That name, with a number if it is taken. */
  public String take(String text) {
    String base = spell(text);
    String name = base;
    while (!taken.add(name)) {
      name = base + "_" + (lastNumber.merge(base, 1, Integer::sum) + 1);
    }
    return name;
  }
}
