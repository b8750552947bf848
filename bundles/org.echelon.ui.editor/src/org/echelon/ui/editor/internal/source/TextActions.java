package org.echelon.ui.editor.internal.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Map;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.commands.ActionHandler;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.texteditor.FindReplaceAction;

/** The Source page's share of the Edit menu, its keys and its context menu. */
final class TextActions {
  private static final String CONTEXT = "org.echelon.ui.editor.source";
  private static final String GO_TO_DEFINITION = "org.echelon.ui.editor.goToDefinition";

  private final SourceViewer viewer;
  private final IEditorSite site;
  private final Map<String, IAction> global = new LinkedHashMap<>();
  private final List<IAction> own = new ArrayList<>();
  private final List<IHandlerActivation> handlers = new ArrayList<>();
  private IContextActivation context;

  TextActions(SourceViewer viewer, IEditorSite site, Runnable goToDefinition) {
    this.viewer = viewer;
    this.site = site;
    addGlobal(ActionFactory.CUT, "Cu&t", ITextOperationTarget.CUT);
    addGlobal(ActionFactory.COPY, "&Copy", ITextOperationTarget.COPY);
    addGlobal(ActionFactory.PASTE, "&Paste", ITextOperationTarget.PASTE);
    addGlobal(ActionFactory.DELETE, "&Delete", ITextOperationTarget.DELETE);
    addGlobal(ActionFactory.SELECT_ALL, "Select &All", ITextOperationTarget.SELECT_ALL);
    IAction find = new FindReplaceAction(new FindLabel(), "", site.getPart());
    find.setActionDefinitionId(ActionFactory.FIND.getCommandId());
    find.setEnabled(true);
    global.put(ActionFactory.FIND.getId(), find);
    own.add(action(GO_TO_DEFINITION, "&Go to Definition", goToDefinition));
    own.add(
        action(
            IWorkbenchCommandConstants.EDIT_CONTENT_ASSIST,
            "C&omplete",
            () -> operate(ISourceViewer.CONTENTASSIST_PROPOSALS)));

    MenuManager menu = new MenuManager();
    own.forEach(menu::add);
    menu.add(new Separator());
    global.values().forEach(menu::add);
    viewer.getTextWidget().setMenu(menu.createContextMenu(viewer.getTextWidget()));
    viewer.getTextWidget().addDisposeListener(event -> menu.dispose());
  }

  void activate() {
    deactivate();
    IActionBars bars = site.getActionBars();
    global.forEach(bars::setGlobalActionHandler);
    bars.updateActionBars();
    IHandlerService service = site.getService(IHandlerService.class);
    for (IAction action : own) {
      handlers.add(
          service.activateHandler(action.getActionDefinitionId(), new ActionHandler(action)));
    }
    context = site.getService(IContextService.class).activateContext(CONTEXT);
  }

  void deactivate() {
    if (context == null) {
      return;
    }
    // All model editors share these bars, and another may have taken them over.
    IActionBars bars = site.getActionBars();
    global.forEach(
        (id, action) -> {
          if (bars.getGlobalActionHandler(id) == action) {
            bars.setGlobalActionHandler(id, null);
          }
        });
    bars.updateActionBars();
    handlers.forEach(handler -> handler.getHandlerService().deactivateHandler(handler));
    handlers.clear();
    context.getContextService().deactivateContext(context);
    context = null;
  }

  private void addGlobal(ActionFactory factory, String label, int operation) {
    global.put(factory.getId(), action(factory.getCommandId(), label, () -> operate(operation)));
  }

  private void operate(int operation) {
    if (viewer.canDoOperation(operation)) {
      viewer.doOperation(operation);
    }
  }

  private static IAction action(String command, String label, Runnable work) {
    IAction action =
        new Action(label) {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setActionDefinitionId(command);
    return action;
  }

  private static final class FindLabel extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
      return new Object[][] {{"label", "&Find and Replace..."}};
    }
  }
}
