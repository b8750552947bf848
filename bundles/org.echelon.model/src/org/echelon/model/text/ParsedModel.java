package org.echelon.model.text;

import java.util.List;
import org.echelon.model.Diagnostic;
import org.echelon.model.files.Lines;
import org.echelon.model.metamodel.ModelFile;

/**
 * What reading a text gives.
 *
 * @param file holds all of the text, whatever its errors
 * @param errors those of syntax only
 * @param known speeds up reading an edited version of the text
 */
public record ParsedModel(
    ModelFile file,
    SourceMap sourceMap,
    Lines lines,
    List<Diagnostic> errors,
    KnownStatements known) {}
