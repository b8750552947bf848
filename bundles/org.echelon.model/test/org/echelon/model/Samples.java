package org.echelon.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echelon.model.resolved.Models;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.text.ModelResourceFactory;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;

/** The models and the short cuts that the tests share. */
public final class Samples {
  public static final Path ROOT = Path.of(System.getProperty("echelon.root"));

  private Samples() {}

  /** Every model that the repository ships. */
  public static List<Path> files() throws IOException {
    try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"));
        Stream<Path> tests = Files.walk(ROOT.resolve("test-models"))) {
      return Stream.concat(examples, tests)
          .filter(file -> file.toString().endsWith(".echelon"))
          .sorted()
          .toList();
    }
  }

  public static ResolvedModel resolve(String text) {
    return Models.parse("m", text, Map.of());
  }

  /** A system whose statements start on line 2. */
  public static String system(String statements) {
    return "system s {\n" + statements + "\n}\n";
  }

  public static List<String> errors(ResolvedModel model) {
    return model.diagnostics().stream()
        .filter(Diagnostic::isError)
        .map(Diagnostic::toString)
        .toList();
  }

  public static Resource load(byte[] bytes) throws IOException {
    Resource resource = new ModelResourceFactory().createResource(URI.createFileURI("m"));
    resource.load(new ByteArrayInputStream(bytes), Map.of());
    return resource;
  }

  public static byte[] save(Resource resource) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    resource.save(out, Map.of());
    return out.toByteArray();
  }
}
