package org.echelon.model.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.echelon.model.Place;
import org.echelon.model.files.Encoding;
import org.echelon.model.files.TextFile;
import org.echelon.model.metamodel.ModelFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;

/**
 * A model file as an EMF resource, whose one root is a {@link ModelFile}. A file with syntax errors
 * loads too, and lists them in {@link #getErrors()}.
 */
public final class ModelResource extends ResourceImpl {
  private record SyntaxError(Place place, String message) implements Resource.Diagnostic {
    @Override
    public String getMessage() {
      return message;
    }

    @Override
    public String getLocation() {
      return place.file();
    }

    @Override
    public int getLine() {
      return place.line();
    }

    @Override
    public int getColumn() {
      return place.column();
    }
  }

  /** A resource that is not loaded yet. */
  public ModelResource(URI uri) {
    super(uri);
  }

  /** How diagnostics name the file of a resource. */
  public static String fileName(Resource resource) {
    URI location = resource.getURI();
    if (location == null) {
      return "untitled";
    }
    return location.isFile() ? location.toFileString() : location.toString();
  }

  /** The text of the model in a resource of any format; empty if it holds none. */
  public static String text(Resource resource) {
    return root(resource).map(file -> ModelPrinter.print(file).text()).orElse("");
  }

  @Override
  protected void doLoad(InputStream in, Map<?, ?> options) throws IOException {
    TextFile stored = TextFile.read(in);
    ParsedModel parsed = ModelParser.parse(fileName(this), stored.text());
    parsed.file().setEncoding(stored.encoding());
    getContents().add(parsed.file());
    parsed
        .errors()
        .forEach(error -> getErrors().add(new SyntaxError(error.place(), error.message())));
  }

  @Override
  protected void doSave(OutputStream out, Map<?, ?> options) throws IOException {
    Encoding encoding = root(this).map(ModelFile::getEncoding).orElse(Encoding.UTF_8);
    out.write(new TextFile(text(this), encoding).bytes());
  }

  private static Optional<ModelFile> root(Resource resource) {
    return resource.getContents().stream()
        .filter(ModelFile.class::isInstance)
        .map(ModelFile.class::cast)
        .findFirst();
  }
}
