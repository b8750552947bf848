package org.echelon.model;

/** An error or a warning about a model: where, why, and what to do about it. */
public record Diagnostic(Severity severity, Place place, String message) {
  /** An error stops a model from being solved; a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** An error at a place. */
  public static Diagnostic error(Place place, String message) {
    return new Diagnostic(Severity.ERROR, place, message);
  }

  /** A warning at a place. */
  public static Diagnostic warning(Place place, String message) {
    return new Diagnostic(Severity.WARNING, place, message);
  }

  /** Whether this stops the model from being solved. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The form that compilers print: {@code FILE:LINE:COLUMN: message}. */
  @Override
  public String toString() {
    return place + (isError() ? ": " : ": warning: ") + message;
  }
}
