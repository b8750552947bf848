package org.echelon.methods.linear.internal;

import java.util.List;
import java.util.Locale;
import org.echelon.core.Option;
import org.echelon.core.Options;

/** The method's options, and their values in one run. */
record Settings(
    Measure measure,
    Equalities equalities,
    int schedule,
    double moveLimit,
    boolean memory,
    boolean asynchronous) {
  /** How a subsystem treats its equalities, its matches to assumed values among them. */
  enum Equalities {
    ADAPTIVE,
    STRICT,
    RELAXED
  }

  private static final Option<String> CUMULATIVE =
      Option.choice("cumulative", "min-max", "squares")
          .byDefault("min-max")
          .help(
              "The cumulative constraint: the largest constraint, which also sees margin, or the paper's sum of squared violations.");
  private static final Option<String> EQUALITIES =
      Option.choice("equalities", "adaptive", "strict", "relaxed")
          .byDefault("adaptive")
          .help(
              "Strict equalities hold wherever they can; relaxed ones join the cumulative constraint; adaptive ones are strict while the subsystem is feasible.");
  private static final Option<Integer> SCHEDULE =
      Option.integer("schedule")
          .atLeast(0)
          .byDefault(0)
          .help(
              "Over how many iterations the allowed cumulative constraint falls to zero; with 0, it falls as fast as the move limits let it.");
  private static final Option<Double> MOVE_LIMIT =
      Option.real("move-limit")
          .above(0.0)
          .atMost(1.0)
          .byDefault(0.2)
          .help("The first move limit, as a share of each variable's size.");
  private static final Option<Boolean> MEMORY =
      Option.flag("memory")
          .byDefault(true)
          .help("Keeps earlier linear representations beside the latest one.");
  private static final Option<Boolean> ASYNCHRONOUS =
      Option.flag("asynchronous")
          .byDefault(false)
          .help(
              "Lets a parent go on with the latest representations while a slow child is at work. The digits then vary from run to run.");

  static final List<Option<?>> OPTIONS =
      List.of(CUMULATIVE, EQUALITIES, SCHEDULE, MOVE_LIMIT, MEMORY, ASYNCHRONOUS);

  static Settings of(Options options) {
    return new Settings(
        "squares".equals(options.get(CUMULATIVE)) ? Measure.SQUARES : Measure.MIN_MAX,
        Equalities.valueOf(options.get(EQUALITIES).toUpperCase(Locale.ROOT)),
        options.get(SCHEDULE),
        options.get(MOVE_LIMIT),
        options.get(MEMORY),
        options.get(ASYNCHRONOUS));
  }
}
