package org.echelon.core.internal.remote;

import java.util.Collection;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echelon.core.internal.catalog.Catalog;

/** What a worker can offer and a task can need, each in the words that a refusal uses. */
public final class Offers {
  /** The worker's consent to run programs. */
  public static final String PROGRAMS = "--allow-programs";

  private Offers() {}

  /** All that a worker of this installation offers. */
  public static Set<String> of(Collection<String> tags, boolean programs) {
    Catalog catalog = Catalog.installed();
    return Stream.of(
            tags.stream().map(Offers::tag),
            catalog.analyses().stream().map(kind -> analysis(kind.id())),
            catalog.optimizers().stream().map(kind -> optimizer(kind.id())),
            Stream.of(PROGRAMS).filter(offer -> programs))
        .flatMap(Function.identity())
        .collect(Collectors.toSet());
  }

  static String tag(String tag) {
    return "the tag `" + tag + "`";
  }

  static String analysis(String id) {
    return "the plug-in of the analysis `" + id + "`";
  }

  static String optimizer(String id) {
    return "the plug-in of the optimizer `" + id + "`";
  }
}
