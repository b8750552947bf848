package org.echelon.ui.editor.internal.diagram;

import org.eclipse.gef.commands.Command;
import org.eclipse.gef.commands.CommandStack;

/** Ends a tool's gesture. The document keeps the history, so the command itself is not undone. */
final class GestureCommand extends Command {
  private final Runnable gesture;

  GestureCommand(Runnable gesture) {
    this.gesture = gesture;
  }

  /** A stack that runs commands and keeps none. */
  static CommandStack stack() {
    return new CommandStack() {
      @Override
      public void execute(Command command) {
        if (command != null && command.canExecute()) {
          command.execute();
        }
      }
    };
  }

  @Override
  public void execute() {
    gesture.run();
  }

  @Override
  public boolean canUndo() {
    return false;
  }
}
