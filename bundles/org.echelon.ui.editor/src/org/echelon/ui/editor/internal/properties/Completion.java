package org.echelon.ui.editor.internal.properties;

import java.util.List;
import java.util.function.Supplier;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Assist;
import org.echelon.model.edit.Range;
import org.eclipse.jface.bindings.keys.KeyStroke;
import org.eclipse.jface.fieldassist.ContentProposalAdapter;
import org.eclipse.jface.fieldassist.IContentProposal;
import org.eclipse.jface.fieldassist.TextContentAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Text;

/** Offers the names in sight while a formula is typed, and all of them on Ctrl+Space. */
final class Completion {
  private static final String TRIGGERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.";
  private static final int MOST_PROPOSALS = 200;

  private final Text text;
  private final Editing editing;
  private final Supplier<Address> statement;
  private final ContentProposalAdapter adapter;
  private boolean asked;

  private record Proposal(Assist.Completion completion) implements IContentProposal {
    @Override
    public String getContent() {
      return completion.text();
    }

    @Override
    public int getCursorPosition() {
      return completion.text().length();
    }

    @Override
    public String getLabel() {
      return completion.detail().isEmpty()
          ? completion.text()
          : completion.text() + "  –  " + completion.detail();
    }

    @Override
    public String getDescription() {
      return null;
    }
  }

  Completion(Text text, Editing editing, Supplier<Address> statement) {
    this.text = text;
    this.editing = editing;
    this.statement = statement;
    text.addListener(SWT.KeyDown, event -> asked = (event.stateMask & SWT.CTRL) != 0);
    adapter =
        new ContentProposalAdapter(
            text,
            new TextContentAdapter(),
            this::proposals,
            KeyStroke.getInstance(SWT.CTRL, SWT.SPACE),
            TRIGGERS.toCharArray());
    adapter.setPopupSize(new Point(360, 160));
    adapter.setProposalAcceptanceStyle(ContentProposalAdapter.PROPOSAL_IGNORE);
    adapter.addContentProposalListener(this::accept);
  }

  boolean isOpen() {
    return adapter.isProposalPopupOpen();
  }

  private IContentProposal[] proposals(String formula, int caret) {
    List<Assist.Completion> found =
        Assist.completions(editing.source(), statement.get(), formula, caret);
    // Enter is to finish the formula, unless a name is half typed.
    if (!asked && !isHalfTyped(formula.substring(0, caret), found)) {
      return new IContentProposal[0];
    }
    return found.stream().limit(MOST_PROPOSALS).map(Proposal::new).toArray(IContentProposal[]::new);
  }

  private static boolean isHalfTyped(String typed, List<Assist.Completion> found) {
    for (Assist.Completion each : found) {
      String start = typed.substring(each.replaced().offset());
      if (start.equals(each.text()) || start.isEmpty() && !typed.endsWith(".")) {
        return false;
      }
    }
    return true;
  }

  private void accept(IContentProposal proposal) {
    Range replaced = ((Proposal) proposal).completion().replaced();
    // The list may be a keystroke behind the field.
    int end = Math.max(text.getCaretPosition(), replaced.offset());
    text.setSelection(replaced.offset(), end);
    text.insert(proposal.getContent());
    text.setSelection(replaced.offset() + proposal.getCursorPosition());
  }
}
