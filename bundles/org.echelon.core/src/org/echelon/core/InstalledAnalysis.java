package org.echelon.core;

import java.util.List;

/** A kind of analysis as a user sees it. */
public record InstalledAnalysis(
    String id,
    String name,
    String description,
    List<Option<?>> options,
    List<Option<?>> outputOptions) {}
