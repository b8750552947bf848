package org.echelon.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionTest {
  private static final Option<Double> STEP =
      Option.real("step").above(0).atMost(10).byDefault(1.0).help("A step.");

  @Test
  void readsNumbersAsModelsWriteThem() {
    assertEquals(Optional.of(0.5), STEP.parse(".5"));
    assertEquals(Optional.of(10.0), STEP.parse("1E+1"));
    assertEquals("a number that is above 0 and at most 10", STEP.domain());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "-1", "10.1", "NaN", "Infinity", "1e999", "2f", "0x1p1", "0,5"})
  void refusesOtherText(String text) {
    assertEquals(Optional.empty(), STEP.parse(text));
  }

  @Test
  void wholeNumbersMayHaveAnExponentButNoFraction() {
    Option<Integer> memory = Option.integer("memory").atLeast(0).byDefault(10).help("Steps.");
    assertEquals(Optional.of(10_000), memory.parse("1e4"));
    assertEquals(Optional.of(0), memory.parse("0"));
    assertEquals(Optional.empty(), memory.parse("1.5"));
    assertEquals(Optional.empty(), memory.parse("3000000000"));
  }

  @Test
  void flagsAndChoicesTakeOnlyTheirWords() {
    Option<Boolean> adapt = Option.flag("adapt").byDefault(true).help("Adapts.");
    Option<String> order = Option.choice("order", "up", "down").byDefault("up").help("Order.");
    assertEquals(Optional.of(false), adapt.parse("false"));
    assertEquals(Optional.empty(), adapt.parse("no"));
    assertEquals(Optional.of("down"), order.parse("down"));
    assertEquals(Optional.empty(), order.parse("sideways"));
  }

  @Test
  void aDefaultMustLieInTheDomain() {
    assertThrows(
        IllegalArgumentException.class, () -> Option.real("x").below(1).byDefault(1.0).help(""));
  }

  @Test
  void optionsAreImmutableAndChecked() {
    Options defaults = Options.defaults();
    assertEquals(2.0, defaults.with(STEP, 2.0).get(STEP));
    assertEquals(1.0, defaults.get(STEP));
    assertThrows(IllegalArgumentException.class, () -> defaults.with(STEP, 0.0));
  }
}
