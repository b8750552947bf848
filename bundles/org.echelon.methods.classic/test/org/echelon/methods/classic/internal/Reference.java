package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echelon.core.Compilation;
import org.echelon.core.Echelon;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;

/** A model file whose first lines give the right result. */
record Reference(String file, String text) {
  private static final Path ROOT = Path.of(System.getProperty("echelon.root"));
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?m)^# (?:expect|also):.*objective=(\\S+)");
  private static final Pattern STATUS = Pattern.compile("# expect: status=(\\w+)");
  private static final Pattern ANSWER = Pattern.compile("(?m)^# answer: ((?:[\\w.]+=\\S+ ?)+)$");

  /** The models of the papers. */
  static List<Reference> papers() {
    return Stream.of(
            "beams-and-rods",
            "four-variable",
            "gear-train",
            "geometric-14",
            "geometric-14-attainable",
            "geometric-14-two-level",
            "geometric-7",
            "heat-exchanger",
            "portal-frame",
            "regional-plan",
            "sellar",
            "shared-budget",
            "speed-reducer",
            "spring",
            "toy-target",
            "transport-aircraft")
        .map(Reference::example)
        .toList();
  }

  static Reference example(String name) {
    return read(ROOT.resolve("examples").resolve(name + ".echelon"));
  }

  /** The portal frame with no template, for tests that rewrite a model's text. */
  static Reference writtenOutFrame() {
    return read(ROOT.resolve("test-models/awkward/portal-frame-written-out.echelon"));
  }

  /** The models in some folders of test-models. */
  static List<Reference> in(String... folders) {
    List<Reference> found = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(ROOT.resolve("test-models").resolve(folder))) {
        files
            .filter(file -> file.toString().endsWith(".echelon"))
            .sorted()
            .map(Reference::read)
            .forEach(found::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return found;
  }

  private static Reference read(Path file) {
    try {
      return new Reference(file.toString(), Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return Path.of(file).getFileName().toString();
  }

  Problem problem() {
    Compilation compilation = Echelon.installed().parse(file, text);
    return compilation.problem().orElseThrow(() -> new AssertionError(compilation.diagnostics()));
  }

  Result solve(Request request) {
    return Echelon.installed().solve(problem(), request);
  }

  Result solve(String method, double tolerance) {
    return solve(Request.defaults().withMethod(method).withTolerance(tolerance));
  }

  Status status() {
    return Status.valueOf(
        STATUS.matcher(text).results().findFirst().orElseThrow().group(1).toUpperCase(Locale.ROOT));
  }

  /** Whether an objective is one of the expected ones, to a relative error. */
  boolean isOptimum(double objective, double error) {
    return OBJECTIVE
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .anyMatch(
            best -> Math.abs(objective - best) <= error * (best == 0 ? 1e-3 : Math.abs(best)));
  }

  void assertReachedBy(Result result, double tolerance) {
    assertEquals(status(), result.status(), result.message());
    if (result.status() == Status.CONVERGED) {
      assertTrue(isOptimum(result.objective(), 10 * tolerance), "objective " + result.objective());
      assertTrue(result.maxViolation() <= tolerance, "violation " + result.maxViolation());
      for (String pair :
          ANSWER.matcher(text).results().flatMap(m -> Stream.of(m.group(1).split(" "))).toList()) {
        String[] parts = pair.split("=");
        assertEquals(
            Double.parseDouble(parts[1]),
            result.values().get(parts[0]),
            Math.sqrt(10 * tolerance),
            parts[0]);
      }
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
