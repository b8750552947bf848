import java.util.Arrays;
import java.util.SplittableRandom;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.AnalysisKind;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;
import org.echelon.core.analysis.Surroundings;

/** Computes a² + b/2, but fails in one corner and at one point in fifty. */
public final class Flaky implements AnalysisKind {
  @Override
  public Analyst open(Declaration declaration, Surroundings surroundings) {
    return x -> {
      if (x[0] + x[1] > 13 || new SplittableRandom(Arrays.hashCode(x)).nextInt(50) == 0) {
        throw new AnalysisException("it failed on purpose");
      }
      return Reply.of(2, x[0] * x[0] + 0.5 * x[1]);
    };
  }
}
