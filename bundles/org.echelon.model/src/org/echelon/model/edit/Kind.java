package org.echelon.model.edit;

/** What can be added to a node. */
public enum Kind {
  SUBSYSTEM,
  VARIABLE,
  PARAMETER,
  COMPUTED,
  CONSTRAINT,
  OBJECTIVE,
  METHOD,
  OPTIMIZER,
  SENSITIVITY,
  TERMINATION,
  WORKER
}
