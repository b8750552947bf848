package org.echelon.core.analysis;

import org.echelon.core.Event;

/**
 * An event: an analysis has answered. A later run that is given it does not ask again.
 *
 * @param key a digest of the declaration and of the analyst's fingerprint
 */
public record Evaluation(String key, double[] inputs, Reply reply) implements Event {}
