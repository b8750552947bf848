package org.echelon.ui.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.echelon.core.BadRequestException;
import org.echelon.core.analysis.Consultant;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.text.Numbers;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;

/** Asks the user in a window of its own, while the workbench and the other branches go on. */
record QuestionForm(Display display) implements Consultant {
  private static final int POLL_MILLIS = 100;

  @Override
  public Optional<double[]> ask(Declaration question, double[] inputs, BooleanSupplier stopping) {
    CompletableFuture<Optional<double[]>> answer = new CompletableFuture<>();
    display.asyncExec(() -> closeWhen(open(question, inputs, answer), stopping));
    return answer.join();
  }

  private void closeWhen(Shell shell, BooleanSupplier stopping) {
    if (stopping.getAsBoolean()) {
      shell.dispose();
    } else if (!shell.isDisposed()) {
      display.timerExec(POLL_MILLIS, () -> closeWhen(shell, stopping));
    }
  }

  private Shell open(
      Declaration question, double[] inputs, CompletableFuture<Optional<double[]>> answer) {
    Shell shell =
        new Shell(PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell(), SWT.DIALOG_TRIM);
    shell.setText(question.path());
    shell.addDisposeListener(event -> answer.complete(Optional.empty()));
    GridLayoutFactory.swtDefaults().applyTo(shell);
    GridDataFactory.swtDefaults()
        .hint(380, SWT.DEFAULT)
        .applyTo(Controls.label(Controls.row(shell, 1), question.source()));
    Composite grid = Controls.row(shell, 2);
    for (int k = 0; k < inputs.length; k++) {
      Controls.label(grid, question.inputs().get(k));
      Controls.label(grid, Numbers.format(inputs[k]));
    }
    List<Text> fields = new ArrayList<>();
    for (Declaration.Output output : question.outputs()) {
      Controls.label(grid, output.name());
      fields.add(Controls.text(grid, output.name(), 140));
    }
    Composite buttons = Controls.row(shell, 3);
    Label error = Controls.wide(Controls.label(buttons, ""));
    Controls.button(buttons, SWT.PUSH, "Decline", shell::dispose);
    shell.setDefaultButton(
        Controls.button(
            buttons,
            SWT.PUSH,
            "Answer",
            () -> {
              try {
                answer.complete(
                    Optional.of(fields.stream().mapToDouble(Controls::number).toArray()));
                shell.dispose();
              } catch (BadRequestException e) {
                Controls.say(error, "Give a number for each.");
              }
            }));
    shell.pack();
    shell.open();
    fields.get(0).setFocus();
    return shell;
  }
}
