package org.echelon.core.analysis;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * What a run offers its analyses.
 *
 * @param stopping whether the run is to end, which a long evaluation should ask often
 * @param consultant whoever can answer questions
 */
public record Surroundings(BooleanSupplier stopping, Optional<Consultant> consultant) {}
