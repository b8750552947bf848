package org.echelon.model.flat;
import org.echelon.model.syntax.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives out valid names, each once. */
public final class NameBook {
  private static final int LONGEST = 200;

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();

  /** The valid name nearest to a text: {@code x['a',2]} gives {@code x_a_2}. */
  public static String spell(String text) {
    String name = Names.composed(text).replaceAll("(?<=[\\[,])-(?=\\d)", "m").replaceAll("[^\\p{L}0-9_]+$|^[^\\p{L}0-9_]+", "").replaceAll("[^\\p{L}0-9_]+", "_");
    name = name.codePoints().limit(LONGEST / 2).collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
    return name.isEmpty() || Character.isDigit(name.charAt(0)) || Names.isReserved(name) ? "_" + name : name;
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
