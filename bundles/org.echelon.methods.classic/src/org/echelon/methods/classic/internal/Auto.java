package org.echelon.methods.classic.internal;

import java.util.Optional;
import org.echelon.core.Problem;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;

/** Chooses a method from the problem's size, and says which and why. */
public final class Auto implements Method {
  private static final String WHOLE = "all-in-one";
  private static final String DECOMPOSED = "atc-alad";

  /** Beyond this many variables, one dense optimizer is slower than many small ones. */
  private static final int LARGE = 600;

  @Override
  public Optional<String> objection(Problem problem) {
    return problem.elements().size() > 1 ? Optional.empty() : new AllInOne().objection(problem);
  }

  @Override
  public Ending solve(Run run) {
    int size = run.problem().variables().size();
    if (run.objection(DECOMPOSED).isPresent()) {
      return run.delegate(WHOLE, "the model cannot be decomposed");
    }
    return size > LARGE
        ? run.delegate(DECOMPOSED, size + " variables are too many for one optimizer to be quick")
        : run.delegate(WHOLE, "the model is small enough for one optimizer");
  }
}
