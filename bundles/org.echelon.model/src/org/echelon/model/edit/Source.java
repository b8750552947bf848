package org.echelon.model.edit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.echelon.model.Place;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.resolved.Models;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.text.ModelParser;
import org.echelon.model.text.ParsedModel;

/** One state of a model file: its text, its statements and their meaning. */
public final class Source {
  private final Path file;
  private final String text;
  private final ParsedModel parsed;
  private final ResolvedModel resolved;

  private Source(Path file, String text) {
    this.file = file;
    this.text = text;
    parsed = ModelParser.parse(file.toString(), text);
    resolved = Models.parse(file.toString(), text, Map.of());
  }

  /** Reads any text. The file need not exist; imports and data are found beside it. */
  public static Source parse(Path file, String text) {
    return new Source(file, text);
  }

  /** The whole text. */
  public String text() {
    return text;
  }

  /** The file that diagnostics name. */
  public Path file() {
    return file;
  }

  /** The statements, which nobody may change. */
  public ModelFile model() {
    return parsed.file();
  }

  /** The meaning, with all diagnostics. */
  public ResolvedModel resolved() {
    return resolved;
  }

  /** Whether some of the text breaks the grammar. */
  public boolean hasSyntaxErrors() {
    return !parsed.errors().isEmpty();
  }

  /** The first statement at an address; inside an instance, that is the template's. */
  public Optional<Statement> find(Address address) {
    return Optional.empty();
  }

  /** Whether the statement at an address stands in a template. An instance itself does not. */
  public boolean isInTemplate(Address address) {
    return false;
  }

  /** A node's statements other than its subsystems, in the order of the file. */
  public List<Address> members(String node) {
    return List.of();
  }

  /** A node's subsystems, in the order of the file. */
  public List<Address> children(String node) {
    return List.of();
  }

  /** The innermost statement around an offset; in a template, that of its first instance. */
  public Optional<Address> at(int offset) {
    return Optional.empty();
  }

  /** The same for a place, such as that of a diagnostic. */
  public Optional<Address> at(Place place) {
    return Optional.empty();
  }

  /** Where a statement stands, with its block; empty if that is in another file. */
  public Optional<Range> range(Address address) {
    return Optional.empty();
  }

  /** Where its name stands, or its keyword if it has none. */
  public Optional<Range> nameRange(Address address) {
    return Optional.empty();
  }
}
