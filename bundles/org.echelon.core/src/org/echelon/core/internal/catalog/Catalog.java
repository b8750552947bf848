package org.echelon.core.internal.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.echelon.core.BadRequestException;
import org.echelon.core.Format;
import org.echelon.core.analysis.AnalysisKind;
import org.echelon.core.method.Optimizer;
import org.echelon.model.syntax.Names;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;

/** What the extension points hold. Only this package knows the Eclipse registry. */
public final class Catalog {
  /** The method that chooses among the others. */
  public static final String AUTO = "auto";

  static final String NAMESPACE = "org.echelon.core.";

  /** A model that names one of these is sound, whether or not this installation has it. */
  private static final List<String> STANDARD_METHODS =
      List.of(
          AUTO,
          "all-in-one",
          "linear-decomposition",
          "atc-qp",
          "atc-wum",
          "atc-ol",
          "atc-al",
          "atc-alad",
          "atc-dqa",
          "atc-tdqa",
          "lagrangian-feasible",
          "lagrangian-dual",
          "lagrangian-relaxation",
          "model-coordination",
          "goal-coordination",
          "dual-decomposition",
          "two-stage",
          "multistage",
          "monotonicity",
          "distributed-penalty",
          "tree-newton");

  private final Map<String, MethodContribution> methods = new LinkedHashMap<>();
  private final Map<String, Contribution<Optimizer>> optimizers = new LinkedHashMap<>();

  private final Map<String, Contribution<Format>> formats = new LinkedHashMap<>();
  private final Map<String, Contribution<AnalysisKind>> analyses = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();

  Catalog(IExtensionRegistry registry) {
    this(registry, Folder.DROP_INS);
  }

  Catalog(IExtensionRegistry registry, DropIns dropIns) {
    add(registry, Optional.empty());
    faults.addAll(dropIns.faults);
    dropIns.jars.forEach(jar -> add(jar.registry(), Optional.of(jar)));
    List<MethodContribution> found = List.copyOf(methods.values());
    methods.clear();
    found.stream()
        .sorted(Comparator.comparingInt(method -> rank(method.id())))
        .forEach(method -> methods.put(method.id(), method));
  }

  private void add(IExtensionRegistry registry, Optional<DropIns.Jar> jar) {
    add(registry, "methods", methods, element -> new MethodContribution(element, jar), jar);
    add(
        registry,
        "optimizers",
        optimizers,
        element -> new Contribution<>(element, Optimizer.class, jar),
        jar);
    add(
        registry,
        "formats",
        formats,
        element -> new Contribution<>(element, Format.class, jar),
        jar);
    add(
        registry,
        "analyses",
        analyses,
        element -> new Contribution<>(element, AnalysisKind.class, jar),
        jar);
  }

  /** What is dropped in is loaded at once, so that a broken one is reported and left out. */
  private <T extends Contribution<?>> void add(
      IExtensionRegistry registry,
      String point,
      Map<String, T> known,
      Function<IConfigurationElement, T> maker,
      Optional<DropIns.Jar> jar) {
    elements(registry, point)
        .forEach(
            (id, element) -> {
              T contribution = maker.apply(element);
              try {
                if (known.containsKey(id)) {
                  throw new BadRequestException(
                      "the id `"
                          + id
                          + "` of the plug-in "
                          + jar.orElseThrow().name()
                          + " is taken; give it another");
                }
                jar.ifPresent(dropped -> contribution.verify());
                known.put(id, contribution);
              } catch (BadRequestException e) {
                faults.add(e.getMessage());
              }
            });
  }

  /** What is wrong with the plug-ins that were dropped in. */
  public List<String> faults() {
    return List.copyOf(faults);
  }

  /** The kinds of analysis, by id. */
  public Collection<Contribution<AnalysisKind>> analyses() {
    return analyses.values();
  }

  /**
   * The kind of analysis with this id.
   *
   * @throws BadRequestException if there is none, or its plug-in is broken
   */
  public AnalysisKind requireAnalysis(String id) {
    if (analyses.containsKey(id)) {
      return analyses.get(id).instance();
    }
    throw new BadRequestException(Remedies.unknown("kind of analysis", id, analyses.keySet()));
  }

  /** The contributions of the platform's bundles under OSGi, and else of the class path. */
  public static Catalog installed() {
    IExtensionRegistry platform = RegistryFactory.getRegistry();
    return platform == null ? Flat.CATALOG : new Catalog(platform);
  }

  /** Whether an id is one of those that Echelon defines. */
  public static boolean isStandard(String method) {
    return STANDARD_METHODS.contains(method);
  }

  /** The standard methods in their usual order, and then the others by id. */
  public Collection<MethodContribution> methods() {
    return methods.values();
  }

  /** The optimizers, by id. */
  public Collection<Contribution<Optimizer>> optimizers() {
    return optimizers.values();
  }

  /** The formats, by the extension of their files. */
  public Collection<Contribution<Format>> formats() {
    return formats.values();
  }

  /** The format of a file, unless that is Echelon's own or unknown. */
  public Optional<Format> format(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Optional.ofNullable(formats.get(name.substring(name.lastIndexOf('.') + 1)))
        .filter(found -> name.contains("."))
        .map(Contribution::instance);
  }

  /** The method with this id. */
  public Optional<MethodContribution> method(String id) {
    return Optional.ofNullable(methods.get(id));
  }

  /**
   * The method with this id.
   *
   * @throws BadRequestException if there is none
   */
  public MethodContribution requireMethod(String id) {
    if (methods.containsKey(id)) {
      return methods.get(id);
    }
    throw new BadRequestException(
        isStandard(id)
            ? "the method "
                + Names.quote(id)
                + " is not installed; "
                + Remedies.choose(methods.keySet())
            : Remedies.unknown("method", id, methods.keySet()));
  }

  /**
   * The optimizer with this id.
   *
   * @throws BadRequestException if there is none, or its plug-in is broken
   */
  public Optimizer requireOptimizer(String id) {
    if (optimizers.containsKey(id)) {
      return optimizers.get(id).instance();
    }
    throw new BadRequestException(Remedies.unknown("optimizer", id, optimizers.keySet()));
  }

  static void warn(String message) {
    System.getLogger(Catalog.class.getName()).log(System.Logger.Level.WARNING, message);
  }

  private static int rank(String method) {
    return isStandard(method) ? STANDARD_METHODS.indexOf(method) : STANDARD_METHODS.size();
  }

  private static Map<String, IConfigurationElement> elements(
      IExtensionRegistry registry, String point) {
    Map<String, IConfigurationElement> elements = new TreeMap<>();
    for (IConfigurationElement element : registry.getConfigurationElementsFor(NAMESPACE + point)) {
      String id = element.getAttribute("id");
      if (id == null || elements.putIfAbsent(id, element) != null) {
        warn(
            "%s adds one of the %s with %s, which is ignored"
                .formatted(
                    element.getContributor().getName(),
                    point,
                    id == null ? "no id" : "the taken id `" + id + "`"));
      }
    }
    return elements;
  }

  /** A class path never changes, so it is read once. */
  private static final class Flat {
    static final Catalog CATALOG = new Catalog(FlatRegistry.read(Catalog.class.getClassLoader()));
  }

  /** Read once, when first needed. */
  private static final class Folder {
    static final DropIns DROP_INS = new DropIns(DropIns.folder());
  }
}
