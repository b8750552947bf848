package org.echelon.ui.editor.internal.source;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextUtilities;

/** Indents a new line like the last, one step more after an opening brace, and less at its end. */
final class Indenter implements IAutoEditStrategy {
  static final String STEP = "  ";

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.text == null || command.length > 0) {
      return;
    }
    try {
      int start = document.getLineInformationOfOffset(command.offset).getOffset();
      String before = document.get(start, command.offset - start);
      String indent = before.substring(0, before.length() - before.stripLeading().length());
      String step = indent.contains("\t") ? "\t" : STEP;
      if (TextUtilities.equals(document.getLegalLineDelimiters(), command.text) >= 0) {
        command.text += before.stripTrailing().endsWith("{") ? indent + step : indent;
      } else if ("\t".equals(command.text)) {
        command.text = step;
      } else if ("}".equals(command.text) && before.isBlank() && before.endsWith(step)) {
        command.offset -= step.length();
        command.length = step.length();
      }
    } catch (BadLocationException ignored) {
      // The key is then typed as it is.
    }
  }
}
