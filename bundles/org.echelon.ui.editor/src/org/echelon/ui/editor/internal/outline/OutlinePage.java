package org.echelon.ui.editor.internal.outline;

import java.util.Arrays;
import java.util.List;
import org.echelon.model.edit.Address;
import org.echelon.ui.editor.ModelEditor;
import org.echelon.ui.editor.ModelSession;
import org.echelon.ui.editor.internal.session.HistoryActions;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;

/** The model's nodes and statements as a tree, which shares the editor's selection. */
public final class OutlinePage extends ContentOutlinePage {
  private final ModelEditor editor;
  private final ModelSession session;
  private final OutlineContent content = new OutlineContent();
  private final Runnable modelListener = this::showModel;
  private final Runnable selectionListener = this::showSelection;
  private boolean updating;

  public OutlinePage(ModelEditor editor) {
    this.editor = editor;
    session = editor.session();
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setContentProvider(content);
    tree.setLabelProvider(content);
    content.show(session.source());
    tree.setInput(session);
    tree.expandToLevel(2);
    tree.addDoubleClickListener(event -> editor.getSite().getPage().activate(editor));
    new HistoryActions(session, tree.getControl()).install(getSite().getActionBars());
    session.addModelListener(modelListener);
    session.addSelectionListener(selectionListener);
    showSelection();
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    if (updating) {
      return;
    }
    List<Address> chosen = chosen();
    if (chosen.size() == 1) {
      editor.reveal(chosen.get(0));
    } else if (!chosen.isEmpty()) {
      session.select(chosen);
    }
  }

  @Override
  public void dispose() {
    session.removeModelListener(modelListener);
    session.removeSelectionListener(selectionListener);
    super.dispose();
  }

  private void showModel() {
    // A half-typed line would fold up the tree.
    if (session.source().hasSyntaxErrors() && session.lastGood().isPresent()) {
      return;
    }
    content.show(session.source());
    quietly(getTreeViewer()::refresh);
    showSelection();
  }

  private void showSelection() {
    if (!chosen().equals(session.selection())) {
      quietly(
          () -> getTreeViewer().setSelection(new StructuredSelection(session.selection()), true));
    }
  }

  private List<Address> chosen() {
    Object[] rows = getTreeViewer().getStructuredSelection().toArray();
    return Arrays.stream(rows).map(Address.class::cast).toList();
  }

  private void quietly(Runnable update) {
    updating = true;
    try {
      update.run();
    } finally {
      updating = false;
    }
  }
}
