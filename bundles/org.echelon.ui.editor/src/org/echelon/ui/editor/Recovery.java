package org.echelon.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echelon.ui.editor.internal.session.Draft;
import org.echelon.ui.editor.internal.session.Drafts;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.FrameworkUtil;

/** The unsaved work that a crash left behind. */
public final class Recovery {
  private static final Drafts DRAFTS =
      new Drafts(folder(), e -> ILog.of(Recovery.class).warn("A recovery copy failed.", e));

  private Recovery() {}

  /**
   * The models to open at start-up. Their editors restore the unsaved text, and say so. Work that
   * another running workbench holds is left out.
   */
  public static List<ModelInput> pending() {
    return DRAFTS.abandoned().stream().map(Recovery::input).distinct().toList();
  }

  static Drafts drafts() {
    return DRAFTS;
  }

  /** Takes over the abandoned text of this model, if there is any. */
  static Optional<Draft> claim(ModelInput input) {
    return DRAFTS.claim(
        draft -> input.draftId().map(draft.id()::equals).orElse(draft.file().equals(input.file())));
  }

  private static ModelInput input(Draft draft) {
    return draft.file().map(ModelInput::of).orElseGet(() -> ModelInput.untitled(draft.id()));
  }

  private static Path folder() {
    return Platform.getStateLocation(FrameworkUtil.getBundle(Recovery.class))
        .toPath()
        .resolve("drafts");
  }
}
