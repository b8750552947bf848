package org.echelon.cluster;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.ignite.cluster.ClusterNode;
import org.echelon.core.text.Release;

/**
 * What a worker tells the cluster of itself.
 *
 * @param slots how many tasks it does at once
 */
record Profile(String name, String version, int slots, Set<String> offers) {
  private static final String ATTRIBUTE = "echelon.worker";

  /** Empty for a coordinator. */
  static Optional<Profile> of(ClusterNode node) {
    return Optional.ofNullable(node.<String>attribute(ATTRIBUTE))
        .map(text -> text.lines().toList())
        .map(
            lines ->
                new Profile(
                    lines.get(0),
                    lines.get(1),
                    Integer.parseInt(lines.get(2)),
                    Set.copyOf(lines.subList(3, lines.size()))));
  }

  /** Lines of text, whose order every release must keep, so that it can name another. */
  Map<String, String> attributes() {
    return Map.of(
        ATTRIBUTE,
        String.join("\n", name, version, String.valueOf(slots), String.join("\n", offers)));
  }

  /** Why it cannot serve a task of this release, as a clause; empty if it can. */
  Optional<String> objection(Set<String> needs) {
    if (!version.equals(Release.version())) {
      return Optional.of(name + " runs Echelon " + version + ", not " + Release.version());
    }
    return offers.containsAll(needs)
        ? Optional.empty()
        : Optional.of(
            name
                + " lacks "
                + needs.stream()
                    .filter(need -> !offers.contains(need))
                    .sorted()
                    .collect(Collectors.joining(" and ")));
  }
}
