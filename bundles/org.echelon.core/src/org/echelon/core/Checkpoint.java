package org.echelon.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a run stood, so that another can go on from there. It names things by path, and what the
 * next problem lacks is ignored, so that problem may have other params.
 *
 * @param iterations the next run counts on from these
 * @param values by path; those of variables are used
 */
public record Checkpoint(int iterations, Map<String, Double> values, List<LinkState> links) {
  /** The model's own start. */
  public static final Checkpoint NONE = new Checkpoint(0, Map.of(), List.of());

  /** The state after an iteration. */
  public static Checkpoint of(Problem problem, Event.Iteration iteration) {
    Map<String, Double> values = new HashMap<>();
    problem
        .variables()
        .forEach(each -> values.put(each.path(), iteration.design()[each.designIndex()]));
    return new Checkpoint(iteration.number(), values, iteration.links());
  }

  /** The same without weights, which are too stiff for a problem whose optimum has moved. */
  public Checkpoint loosened() {
    return new Checkpoint(
        iterations,
        values,
        links.stream()
            .map(
                link ->
                    new LinkState(
                        link.quantity(),
                        link.child(),
                        link.target(),
                        link.response(),
                        0,
                        link.multiplier(),
                        link.scale()))
            .toList());
  }
}
