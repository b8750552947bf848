package org.echelon.model.edit;

/** One gesture on a model. It leaves its source as it is, so it can be tried and then dropped. */
public interface Edit {
  /** What a menu shows after "Undo". */
  String label();

  /** The model after the gesture. */
  Change apply(Source source) throws Refusal;
}
