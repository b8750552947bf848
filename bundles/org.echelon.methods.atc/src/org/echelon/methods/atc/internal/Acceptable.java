package org.echelon.methods.atc.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.echelon.core.BadRequestException;
import org.echelon.core.Options;
import org.echelon.core.Quantity;

/** The inconsistencies that the user accepts, each in its quantity's own units. */
final class Acceptable {
  private static final String PAIR =
      "\\s*([^\\s:=,][^\\s:=]*)\\s*[:=]\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(?:,|$)";
  static final Pattern FORM = Pattern.compile("(?:" + PAIR + ")*+\\s*");

  private final double general;
  private final Map<Quantity, Double> single = new HashMap<>();

  Acceptable(Cascade cascade, Options options) {
    general = options.get(Settings.INCONSISTENCY);
    Map<String, Quantity> linked = new LinkedHashMap<>();
    cascade.couplings.forEach(coupling -> linked.put(coupling.quantity.path(), coupling.quantity));
    Matcher pairs = Pattern.compile(PAIR).matcher(options.get(Settings.INCONSISTENCIES));
    while (pairs.find()) {
      String path = pairs.group(1);
      double gap = Double.parseDouble(pairs.group(2));
      if (!linked.containsKey(path)) {
        String some = linked.keySet().stream().limit(8).collect(Collectors.joining(", "));
        throw new BadRequestException(
            "`inconsistencies` names `"
                + path
                + "`, which no link carries; the links carry "
                + some
                + (linked.size() > 8 ? " and more" : ""));
      }
      if (gap == 0 || Double.isInfinite(gap)) {
        throw new BadRequestException(
            "`inconsistencies` needs a positive number for `"
                + path
                + "`; no finite weight closes a gap altogether");
      }
      single.put(linked.get(path), gap);
    }
  }

  /** Empty if the user leaves it to the tolerance. */
  OptionalDouble of(Quantity quantity) {
    double gap = single.getOrDefault(quantity, general);
    return gap > 0 ? OptionalDouble.of(gap) : OptionalDouble.empty();
  }
}
