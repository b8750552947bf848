package org.echelon.model.resolved;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.echelon.model.Diagnostic;
import org.echelon.model.Place;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.text.Extent;
import org.echelon.model.text.ParsedModel;
import org.echelon.model.text.Part.Role;

/** Collects the diagnostics of one file, and knows where its statements are. */
final class Report {
  private final ParsedModel source;
  private final List<Diagnostic> diagnostics;

  Report(ParsedModel source) {
    this.source = source;
    this.diagnostics = new ArrayList<>(source.errors());
  }

  Extent extent(Statement statement) {
    return source.sourceMap().extent(statement);
  }

  Place place(int offset) {
    return source.lines().place(offset);
  }

  Place place(Statement statement, Role role) {
    return place(extent(statement).offset(role));
  }

  void error(Place place, String message) {
    diagnostics.add(Diagnostic.error(place, message));
  }

  void warning(Place place, String message) {
    diagnostics.add(Diagnostic.warning(place, message));
  }

  boolean hasSyntaxErrors() {
    return !source.errors().isEmpty();
  }

  List<Diagnostic> inFileOrder() {
    if (diagnostics.size() > 1) {
      diagnostics.sort(
          Comparator.comparing(
              Diagnostic::place,
              Comparator.comparingInt(Place::line).thenComparingInt(Place::column)));
    }
    return List.copyOf(diagnostics);
  }
}
