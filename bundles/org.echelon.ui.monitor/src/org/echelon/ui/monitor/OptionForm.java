package org.echelon.ui.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echelon.core.Option;
import org.echelon.core.text.Numbers;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The fields of a method's options, made from their declarations. */
final class OptionForm {
  private final ScrolledComposite scroller;
  private final Map<Option<?>, Supplier<String>> fields = new LinkedHashMap<>();

  OptionForm(Composite parent) {
    scroller = Controls.filling(new ScrolledComposite(parent, SWT.V_SCROLL));
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.addListener(SWT.Resize, event -> fit());
  }

  /** An option's default, as a user would type it. */
  static String text(Option<?> option) {
    return option.defaultValue() instanceof Double real
        ? Numbers.format(real, 12)
        : option.defaultValue().toString();
  }

  void show(List<Option<?>> options, Map<String, String> given) {
    Stream.of(scroller.getChildren()).forEach(Control::dispose);
    fields.clear();
    Composite grid = Controls.row(scroller, 3);
    for (Option<?> option : options) {
      String value = given.getOrDefault(option.name(), text(option));
      Controls.label(grid, option.name());
      if (option.words().isEmpty()) {
        Text field = Controls.text(grid, option.name() + ": " + option.domain(), 100);
        field.setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
        field.setText(value);
        fields.put(option, field::getText);
      } else {
        Combo field = Controls.combo(grid, option.name(), option.words(), () -> {});
        field.setText(value);
        fields.put(option, field::getText);
      }
      Controls.wide(Controls.label(grid, option.help()));
    }
    scroller.setContent(grid);
    fit();
  }

  /** What the fields hold, by option; with or without those that are at their defaults. */
  Map<String, String> values(Predicate<String> evenAtDefault) {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach(
        (option, field) -> {
          String value = field.get().strip();
          if (!value.equals(text(option)) || evenAtDefault.test(option.name())) {
            values.put(option.name(), value);
          }
        });
    return values;
  }

  private void fit() {
    if (scroller.getContent() instanceof Composite grid) {
      int width = Math.max(300, scroller.getClientArea().width);
      // A label wraps only at the width that it is given.
      int rest =
          width
              - Stream.of(grid.getChildren())
                  .filter(
                      child ->
                          child.getLayoutData() == null
                              || !((GridData) child.getLayoutData()).grabExcessHorizontalSpace)
                  .filter(Label.class::isInstance)
                  .mapToInt(child -> child.computeSize(SWT.DEFAULT, SWT.DEFAULT).x)
                  .max()
                  .orElse(0)
              - 200;
      for (Control child : grid.getChildren()) {
        if (child.getLayoutData() instanceof GridData data && data.grabExcessHorizontalSpace) {
          data.widthHint = Math.max(100, rest);
        }
      }
      scroller.setMinHeight(grid.computeSize(width, SWT.DEFAULT).y);
      grid.layout();
    }
  }
}
