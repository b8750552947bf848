package org.echelon.core;

import java.util.Map;

/**
 * What a run cost. An evaluation is one node's functions computed at one point.
 *
 * @param derivatives exact derivative passes, first or second, each of one node
 * @param criticalPath the longest chain of evaluations that had to wait for each other
 * @param designs the points at which the all-in-one problem was evaluated
 * @param byNode by the node's path, in the order of the elements
 */
public record Evaluations(
    long total, long derivatives, long criticalPath, long designs, Map<String, Long> byNode) {}
