package org.echelon.core.simulator;

/**
 * What a synthetic hierarchy is to be like.
 *
 * @param width how many subsystems each node above the bottom row has
 * @param variables how many each node has
 * @param coupling the weight of another node's quantity, beside 1 for a node's own
 * @param central whether the system alone has an objective, as in Sobieski's paper
 */
public record Recipe(
    int levels,
    int width,
    int variables,
    double coupling,
    boolean upward,
    boolean lateral,
    boolean central,
    long seed) {
  /** How many variables the hierarchy has in all. */
  public double size() {
    return variables * (width == 1 ? levels : (Math.pow(width, levels) - 1) / (width - 1));
  }
}
