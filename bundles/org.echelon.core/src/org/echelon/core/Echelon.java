package org.echelon.core;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.echelon.core.internal.analysis.Bound;
import org.echelon.core.internal.catalog.Catalog;
import org.echelon.core.internal.compile.ModelCompiler;
import org.echelon.core.internal.compile.Translation;
import org.echelon.core.internal.operators.Planner;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.core.internal.run.Plan;
import org.echelon.core.internal.run.Runner;
import org.echelon.model.resolved.Models;
import org.echelon.model.resolved.ResolvedAnalysis;
import org.echelon.model.resolved.ResolvedModel;

/**
 * The front door, shared by the command line, the workbench and tests. Any thread may use it.
 *
 * <pre>
 * Echelon echelon = Echelon.installed();
 * Problem problem = echelon.read(file, Map.of()).problem().orElseThrow();
 * Result result = echelon.solve(problem, Request.defaults().withMethod("atc-alad"));
 * </pre>
 */
public final class Echelon {
  private final Catalog catalog;

  private Echelon(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Echelon with the methods and optimizers of the installed plug-ins. */
  public static Echelon installed() {
    return new Echelon(Catalog.installed());
  }

  /**
   * Compiles a model file, of any installed format. Bad input gives diagnostics, never an
   * exception.
   *
   * @param settings by path: each replaces a param's value or a var's start
   */
  public Compilation read(Path file, Map<String, Double> settings) {
    return Translation.compile(
        file,
        text ->
            compile(
                text.isPresent()
                    ? Models.parse(file.toString(), text.get(), settings)
                    : Models.read(file, settings)));
  }

  /** Compiles a model's text; diagnostics name it as {@code fileName}. */
  public Compilation parse(String fileName, String text) {
    return compile(Models.parse(fileName, text, Map.of()));
  }

  /** The installed methods, {@code auto} first. */
  public List<InstalledMethod> methods() {
    return List.copyOf(catalog.methods());
  }

  /**
   * One installed method.
   *
   * @throws BadRequestException if there is none with this id
   */
  public InstalledMethod method(String id) {
    return catalog.requireMethod(id);
  }

  /** What is wrong with the user's plug-ins, a clause for each. The rest works without them. */
  public List<String> faults() {
    return catalog.faults();
  }

  /** The installed kinds of analysis. */
  public List<InstalledAnalysis> analyses() {
    return catalog.analyses().stream()
        .map(
            kind ->
                new InstalledAnalysis(
                    kind.id(),
                    kind.name(),
                    kind.description(),
                    Bound.options(kind.instance()),
                    Bound.outputOptions(kind.instance())))
        .toList();
  }

  /** The commands that solving a problem would run, each once. */
  public List<String> commands(Problem problem) {
    return Bound.in(((CompiledProblem) problem).model()).stream()
        .map(ResolvedAnalysis::head)
        .filter(head -> catalog.requireAnalysis(head.kind()).runsPrograms())
        .map(ResolvedAnalysis.Head::source)
        .distinct()
        .toList();
  }

  /**
   * Evaluates a problem at its start, and optimizes nothing.
   *
   * @return a result whose status is {@code FAILED} if that is impossible
   */
  public Result evaluate(Problem problem, Request request, Cancellation cancellation) {
    Plan plan = new Planner(catalog, ((CompiledProblem) problem).model(), request).plan();
    return Runner.evaluate((CompiledProblem) problem, plan, cancellation);
  }

  /** The names of the installed formats, by the extension of their files. */
  public Map<String, String> formats() {
    Map<String, String> names = new LinkedHashMap<>();
    catalog.formats().forEach(format -> names.put(format.id(), format.name()));
    return names;
  }

  /** The format of a file, unless that is Echelon's own or unknown. */
  public Optional<Format> format(Path file) {
    return catalog.format(file);
  }

  /** Solves a problem to the end; see {@link #solve(Problem, Request, Consumer, Cancellation)}. */
  public Result solve(Problem problem, Request request) {
    return solve(problem, request, event -> {}, new Cancellation());
  }

  /**
   * Solves a problem on the calling thread. However a run ends, it gives a result.
   *
   * @throws BadRequestException if the method or one of its options is unknown, or a value is wrong
   * @throws NotApplicableException if the method does not apply to the problem
   */
  public Result solve(
      Problem problem, Request request, Consumer<Event> listener, Cancellation cancellation) {
    return Runner.solve((CompiledProblem) problem, plan(problem, request), listener, cancellation);
  }

  /**
   * Checks a request as {@link #solve} would, and solves nothing.
   *
   * @return the request with the method, its options and the tolerance as the model settles them
   */
  public Request settle(Problem problem, Request request) {
    Plan plan = plan(problem, request);
    Request settled = request.withMethod(plan.method()).withTolerance(plan.tolerance());
    for (Map.Entry<String, String> option : plan.options().entrySet()) {
      settled = settled.withOption(option.getKey(), option.getValue());
    }
    return settled;
  }

  private Plan plan(Problem problem, Request request) {
    Plan plan = new Planner(catalog, ((CompiledProblem) problem).model(), request).plan();
    Optional<String> objection = method(plan.method()).objection(problem);
    if (objection.isPresent()) {
      throw new NotApplicableException(plan.method(), objection.get());
    }
    return plan;
  }

  private Compilation compile(ResolvedModel model) {
    return ModelCompiler.compile(model, catalog);
  }
}
