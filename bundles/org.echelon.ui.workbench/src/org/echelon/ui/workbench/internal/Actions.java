package org.echelon.ui.workbench.internal;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;

/** Makes menu items and buttons out of lambdas. */
public final class Actions {
  private Actions() {}

  public static Action push(String text, Runnable body) {
    return action(text, IAction.AS_PUSH_BUTTON, action -> body.run());
  }

  /** One of several choices. The body runs when it is chosen. */
  public static Action radio(String text, boolean chosen, Runnable body) {
    Action radio =
        action(
            text,
            IAction.AS_RADIO_BUTTON,
            action -> {
              if (action.isChecked()) {
                body.run();
              }
            });
    radio.setChecked(chosen);
    return radio;
  }

  /** A menu that is filled each time it opens. */
  public static MenuManager menu(String text, Consumer<IMenuManager> fill) {
    MenuManager menu = new MenuManager(text);
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(fill::accept);
    return menu;
  }

  private static Action action(String text, int style, Consumer<Action> body) {
    return new Action(text, style) {
      @Override
      public void run() {
        body.accept(this);
      }
    };
  }
}
