package org.echelon.ui.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;

/** An ordinary file, or a model that has none yet. All paths to one file share an editor. */
public final class ModelInput implements IEditorInput {
  private static final AtomicInteger UNTITLED = new AtomicInteger();

  private final Path path;
  private final Optional<String> draftId;

  private ModelInput(Path path, Optional<String> draftId) {
    this.path = path;
    this.draftId = draftId;
  }

  /** The file at a path, with symbolic links followed. */
  public static ModelInput of(Path file) {
    try {
      return new ModelInput(file.toRealPath(), Optional.empty());
    } catch (IOException e) {
      // Opening it will say what is wrong.
      return new ModelInput(file.toAbsolutePath().normalize(), Optional.empty());
    }
  }

  /** A new, empty model. */
  public static ModelInput untitled() {
    return untitled(UUID.randomUUID().toString());
  }

  /** A new, empty model that is to take another tool's file, and is named after that. */
  public static ModelInput converted(Path file) {
    String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".echelon";
    return new ModelInput(
        file.toAbsolutePath().resolveSibling(name), Optional.of(UUID.randomUUID().toString()));
  }

  static ModelInput untitled(String draftId) {
    int number = UNTITLED.incrementAndGet();
    String name = number == 1 ? "untitled.echelon" : "untitled-" + number + ".echelon";
    return new ModelInput(Path.of(name).toAbsolutePath(), Optional.of(draftId));
  }

  /** Empty for an untitled model. */
  public Optional<Path> file() {
    return draftId.isPresent() ? Optional.empty() : Optional.of(path);
  }

  /** Where imports start from: an untitled model counts as one in the working directory. */
  Path path() {
    return path;
  }

  Optional<String> draftId() {
    return draftId;
  }

  @Override
  public boolean exists() {
    return file().filter(Files::exists).isPresent();
  }

  @Override
  public String getName() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public String getToolTipText() {
    return file().map(Path::toString).orElse("Not saved yet");
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return null;
  }

  @Override
  public IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return null;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ModelInput input
        && path.equals(input.path)
        && draftId.equals(input.draftId);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }
}
