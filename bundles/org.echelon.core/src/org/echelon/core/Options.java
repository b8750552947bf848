package org.echelon.core;

import java.util.HashMap;
import java.util.Map;

/** The values of a method's or an optimizer's options. It is immutable. */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of());

  private final Map<String, Setting<?>> settings;

  private Options(Map<String, Setting<?>> settings) {
    this.settings = settings;
  }

  /** Every option at its default. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * These values with one of them replaced.
   *
   * @throws IllegalArgumentException if the option does not allow the value
   */
  public <T> Options with(Option<T> option, T value) {
    if (!option.allows(value)) {
      throw new IllegalArgumentException(option.name() + " must be " + option.domain());
    }
    Map<String, Setting<?>> changed = new HashMap<>(settings);
    changed.put(option.name(), new Setting<>(value));
    return new Options(changed);
  }

  /** The value that the user gave this option, or else its default. */
  public <T> T get(Option<T> option) {
    Setting<?> setting = settings.get(option.name());
    return setting == null ? option.defaultValue() : option.type().cast(setting.value());
  }

  private record Setting<T>(T value) {}
}
