package org.echelon.methods.atc.internal;

import org.echelon.core.Option;

/** The options of the variants. */
final class Settings {
  static final Option<Double> WEIGHT =
      Option.real("weight")
          .atLeast(0)
          .byDefault(0.0)
          .help(
              "Every link's first weight w, as in the penalty (w gap)^2; 0 derives each from the scaling.");
  static final Option<Double> WEIGHT_GROWTH =
      Option.real("weight-growth")
          .atLeast(1)
          .byDefault(1.0)
          .help(
              "Multiplies the weights in each iteration until the copies agree. Above 1, it replaces their adaptation.");
  static final Option<Double> PENALTY_GROWTH =
      Option.real("weight-growth")
          .atLeast(1)
          .byDefault(2.0)
          .help(
              "Multiplies the weights in each iteration until the copies agree; 1 keeps the first ones.");
  static final Option<Boolean> ADAPT_WEIGHTS =
      Option.flag("adapt-weights")
          .byDefault(true)
          .help(
              "Adapts each link's weight to balance its gap against its drift; if false, the first weights stay.");
  static final Option<Integer> ACCELERATION =
      Option.integer("acceleration")
          .atLeast(0)
          .byDefault(20)
          .help("How many past sweeps Anderson acceleration combines; 0 turns it off.");
  static final Option<String> INNER_LOOP =
      Option.choice("inner-loop", "block-descent", "nested")
          .byDefault("block-descent")
          .help(
              "Solves the levels in turn, or lets the levels below settle after each solve of a parent.");
  static final Option<Double> INNER_TOLERANCE =
      Option.real("inner-tolerance")
          .atLeast(0)
          .byDefault(0.0)
          .help(
              "Ends the inner loop when no copy moves by more than this, in its own units; 0 ends it as soon as the outer loop allows.");
  static final Option<Double> INCONSISTENCY =
      Option.real("inconsistency")
          .atLeast(0)
          .byDefault(0.0)
          .help(
              "The acceptable gap of every link, in its own units; 0 derives each from the tolerance.");
  static final Option<String> INCONSISTENCIES =
      Option.text(
              "inconsistencies",
              Acceptable.FORM,
              "pairs of a quantity and a positive number, as in \"wing.mass: 0.5, span: 0.01\"")
          .byDefault("")
          .help("The acceptable gaps of single quantities, in their own units.");
  static final Option<String> STEP_RULE =
      Option.choice("step-rule", "adaptive", "diminishing")
          .byDefault("adaptive")
          .help(
              "Halves a link's subgradient step when its gap changes sign, or divides all steps by the iteration's number.");
  static final Option<Double> STEP = step(0.9);
  static final Option<Double> TRUNCATED_STEP = step(0.7);
  static final Option<Boolean> TRUST_REGION =
      Option.flag("trust-region")
          .byDefault(false)
          .help("Halves a step that gains less than a quarter of what the approximation predicts.");
  static final Option<String> LINEARIZATION =
      Option.choice("linearization", "ends", "midpoint")
          .byDefault("ends")
          .help(
              "Where the product of target and response is linearized: at their last values, or halfway between.");

  private Settings() {}

  private static Option<Double> step(double paper) {
    return Option.real("step")
        .above(0)
        .atMost(1)
        .byDefault(paper)
        .help("The share of the way to the elements' new optima that the copies go.");
  }
}
