package org.echelon.diagrams;

/** A point of a scene. */
public record Vertex(int x, int y) {}
