package org.echelon.model.text;

/** A model's text, and where each of its statements stands in it. */
public record PrintedModel(String text, SourceMap sourceMap) {}
