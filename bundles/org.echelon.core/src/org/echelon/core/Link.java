package org.echelon.core;

/**
 * Joins a quantity's owner to a reader.
 *
 * @param home their lowest common ancestor, which may be one of them
 */
public record Link(Quantity quantity, Element reader, Element home) {}
