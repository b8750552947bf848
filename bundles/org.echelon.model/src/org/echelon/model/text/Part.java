package org.echelon.model.text;

/** Where one piece of a statement stands. Offsets count from the statement's start. */
public record Part(Role role, int start, int end) {
  /** What a piece of a statement is. */
  public enum Role {
    KEYWORD,
    NAME,
    INDEX,
    FIRST,
    LAST,
    DESCRIPTION,
    TEMPLATE,
    ARGUMENT_NAME,
    ARGUMENT_VALUE,
    PATH,
    DEFINITION,
    LOWER,
    UPPER,
    START,
    GUESS,
    TERM,
    LEFT,
    RELATION,
    MIDDLE,
    RIGHT,
    ID,
    OPTION_NAME,
    OPTION_VALUE,
    OUTPUT
  }
}
