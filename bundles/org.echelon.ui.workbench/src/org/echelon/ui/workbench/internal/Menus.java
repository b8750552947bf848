package org.echelon.ui.workbench.internal;

import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;

/** The menu bar. Its ids are not the IDE's, so the platform's plug-ins add nothing to it. */
final class Menus extends ActionBarAdvisor {
  Menus(IActionBarConfigurer bars) {
    super(bars);
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    MenuManager file = new MenuManager("&File", "org.echelon.menu.file");
    CommandContributionItemParameter open =
        new CommandContributionItemParameter(
            window(), null, OpenHandler.COMMAND, CommandContributionItem.STYLE_PUSH);
    open.label = "&Open...";
    file.add(new CommandContributionItem(open));
    addGroup(file, ActionFactory.SAVE, ActionFactory.CLOSE);
    addGroup(file, ActionFactory.QUIT);
    bar.add(file);

    MenuManager edit = new MenuManager("&Edit", "org.echelon.menu.edit");
    addGroup(edit, ActionFactory.UNDO, ActionFactory.REDO);
    addGroup(edit, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
    addGroup(edit, ActionFactory.SELECT_ALL, ActionFactory.FIND);
    bar.add(edit);
  }

  private void addGroup(IMenuManager menu, ActionFactory... factories) {
    menu.add(new Separator());
    for (ActionFactory factory : factories) {
      IAction action = factory.create(window());
      register(action);
      menu.add(action);
    }
  }

  private IWorkbenchWindow window() {
    return getActionBarConfigurer().getWindowConfigurer().getWindow();
  }
}
