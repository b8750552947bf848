package org.echelon.runs;

import org.echelon.core.Event;

/** A sentence for the record, on what happened after an iteration. */
public record Note(int iteration, String text) implements Event {}
