package org.echelon.analyses.internal;

import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.AnalysisKind;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Consultant;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;
import org.echelon.core.analysis.Surroundings;

/** A specialist's judgement as an analysis. */
public final class People implements AnalysisKind {
  /** Steps of some percent are ones that a person can answer. */
  @Override
  public double noise() {
    return 1e-4;
  }

  @Override
  public Analyst open(Declaration declaration, Surroundings surroundings) throws AnalysisException {
    Consultant person =
        surroundings
            .consultant()
            .orElseThrow(() -> new AnalysisException("there is nobody to ask", true));
    return inputs ->
        Reply.of(
            inputs.length,
            person
                .ask(declaration, inputs, surroundings.stopping())
                .orElseThrow(() -> new AnalysisException("there was no answer")));
  }

  @Override
  public boolean travels() {
    return false;
  }
}
