package org.echelon.core;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A setting of a method or an optimizer, declared once beside the code that reads it. Validation,
 * help and dialogs all derive from the declaration:
 *
 * <pre>
 * Option.real("weight-growth").atLeast(1).byDefault(1.0).help("Scales a link's weight.")
 * </pre>
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** Java's own parser would also take {@code NaN}, {@code 0x1p3} and {@code 2f}. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String name;
  private final Class<T> type;
  private final Function<String, Optional<T>> reader;
  private final Predicate<T> allowed;
  private final String domain;
  private final List<String> words;
  private final T defaultValue;
  private final String help;

  private Option(Builder<T> builder, String help) {
    this.name = builder.name;
    this.type = builder.type;
    this.reader = builder.reader;
    this.allowed = builder.allowed;
    this.domain = builder.domain;
    this.words = builder.words;
    this.defaultValue = Objects.requireNonNull(builder.defaultValue, name + " has no default");
    this.help = help;
    if (!allowed.test(defaultValue)) {
      throw new IllegalArgumentException("the default of " + name + " is not " + domain);
    }
  }

  /** Begins an option whose value is a finite number. */
  public static Numeric<Double> real(String name) {
    return new Numeric<>(name, Double.class, Option::readReal, "a number");
  }

  /** Begins an option whose value is a whole number. */
  public static Numeric<Integer> integer(String name) {
    return new Numeric<>(name, Integer.class, Option::readInteger, "a whole number");
  }

  /** Begins an option that is {@code true} or {@code false}. */
  public static Builder<Boolean> flag(String name) {
    List<String> words = List.of("true", "false");
    return new Builder<>(
        name,
        Boolean.class,
        text -> Optional.of(text).filter(words::contains).map(Boolean::valueOf),
        "true or false",
        words);
  }

  /** Begins an option whose value is one of these words. */
  public static Builder<String> choice(String name, String... words) {
    List<String> list = List.of(words);
    Builder<String> builder =
        new Builder<>(name, String.class, Optional::of, "one of " + String.join(", ", list), list);
    builder.allowed = list::contains;
    return builder;
  }

  /**
   * Begins an option whose value is text of some form.
   *
   * @param domain that form, in words
   */
  public static Builder<String> text(String name, Pattern form, String domain) {
    Builder<String> builder = new Builder<>(name, String.class, Optional::of, domain, List.of());
    builder.allowed = form.asMatchPredicate();
    return builder;
  }

  /** Its name in a model file and after {@code --option}. */
  public String name() {
    return name;
  }

  /** {@code Double}, {@code Integer}, {@code Boolean} or {@code String}. */
  public Class<T> type() {
    return type;
  }

  /** The values that it takes, in words: "a number that is at least 1". */
  public String domain() {
    return domain;
  }

  /** The words that a flag or a choice takes; empty for any other option. */
  public List<String> words() {
    return words;
  }

  /** Its value unless the user gives another. */
  public T defaultValue() {
    return defaultValue;
  }

  /** What it does, in a sentence or two. */
  public String help() {
    return help;
  }

  /** Whether this value lies in its domain. */
  public boolean allows(T value) {
    return !(value instanceof Double real && !Double.isFinite(real)) && allowed.test(value);
  }

  /** The value that a user's text stands for; empty unless that lies in its domain. */
  public Optional<T> parse(String text) {
    return reader.apply(text).filter(this::allows);
  }

  @Override
  public String toString() {
    return name;
  }

  private static Optional<Double> readReal(String text) {
    return Optional.of(text)
        .filter(candidate -> NUMBER.matcher(candidate).matches())
        .map(Double::valueOf);
  }

  /** Goes through a double, so that {@code 1e4} counts as whole. */
  private static Optional<Integer> readInteger(String text) {
    return readReal(text).filter(value -> value == value.intValue()).map(Double::intValue);
  }

  /**
   * An option whose declaration is under way.
   *
   * @param <T> the type of its value
   */
  public static sealed class Builder<T> permits Numeric {
    private final String name;
    private final Class<T> type;
    private final Function<String, Optional<T>> reader;
    private final List<String> words;
    private Predicate<T> allowed = value -> true;
    private String domain;
    private boolean restricted;
    private T defaultValue;

    private Builder(
        String name,
        Class<T> type,
        Function<String, Optional<T>> reader,
        String domain,
        List<String> words) {
      this.name = name;
      this.type = type;
      this.reader = reader;
      this.domain = domain;
      this.words = words;
    }

    /** Gives it the default that every option needs. */
    public Builder<T> byDefault(T value) {
      defaultValue = value;
      return this;
    }

    /** Says what it does, which completes the declaration. */
    public Option<T> help(String text) {
      return new Option<>(this, text);
    }

    void restrict(Predicate<T> condition, String phrase) {
      allowed = allowed.and(condition);
      domain += (restricted ? " and " : " that is ") + phrase;
      restricted = true;
    }
  }

  /**
   * A numeric option whose declaration is under way, and which may be given bounds.
   *
   * @param <T> the type of its value
   */
  public static final class Numeric<T extends Number> extends Builder<T> {
    private Numeric(String name, Class<T> type, Function<String, Optional<T>> reader, String noun) {
      super(name, type, reader, noun, List.of());
    }

    /** Allows this bound and what lies above it. */
    public Numeric<T> atLeast(double bound) {
      return bounded(value -> value.doubleValue() >= bound, "at least ", bound);
    }

    /** Allows only what lies above this bound. */
    public Numeric<T> above(double bound) {
      return bounded(value -> value.doubleValue() > bound, "above ", bound);
    }

    /** Allows this bound and what lies below it. */
    public Numeric<T> atMost(double bound) {
      return bounded(value -> value.doubleValue() <= bound, "at most ", bound);
    }

    /** Allows only what lies below this bound. */
    public Numeric<T> below(double bound) {
      return bounded(value -> value.doubleValue() < bound, "below ", bound);
    }

    private Numeric<T> bounded(Predicate<T> condition, String relation, double bound) {
      restrict(
          condition, relation + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString());
      return this;
    }
  }
}
