package org.echelon.model.resolved;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.echelon.model.Place;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.syntax.Names;
import org.echelon.model.text.Part.Role;

/** Matches {@code --set PATH=VALUE} with the quantities of a model. */
final class Settings {
  private Settings() {}

  /** The sound settings, by the index of their quantity. */
  static Map<Integer, Double> resolve(
      Map<String, Double> settings, Scope root, Suggestions suggestions, Report report) {
    Map<Integer, Double> values = new HashMap<>();
    // Sorted, so that errors come in one order whatever the map's.
    for (Map.Entry<String, Double> setting : new TreeMap<>(settings).entrySet()) {
      List<String> path = List.of(Names.composed(setting.getKey()).split("\\.", -1));
      Member target = root.quantity(path);
      if (target == null) {
        if (!root.isDoubtful(path)) {
          String remedy =
              suggestions
                  .nearest(root, path)
                  .map(meant -> "did you mean " + Names.quote(meant) + "?")
                  .orElse("give its path from the root, as in `subsystem.name`");
          refuse(setting, report.place(0), "no param or var has this path; " + remedy, report);
        }
        continue;
      }
      Place place = report.place(target.statement(), Role.NAME);
      if (target.statement() instanceof Computed) {
        refuse(setting, place, "it is a `let`; set a param or a var that it reads", report);
      } else if (setting.getValue().isNaN()) {
        refuse(setting, place, "NaN is not a number; give a number", report);
      } else {
        values.put(target.index(), setting.getValue());
      }
    }
    return values;
  }

  private static void refuse(
      Map.Entry<String, Double> setting, Place place, String reason, Report report) {
    report.error(place, "cannot set " + Names.quote(setting.getKey()) + ": " + reason);
  }
}
