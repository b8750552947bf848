package org.echelon.ui.workbench.internal;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.operation.IRunnableContext;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.texteditor.AbstractDocumentProvider;

/** Reads and writes the UTF-8 text of a {@link FileInput}. */
final class FileDocuments extends AbstractDocumentProvider {
  @Override
  protected IDocument createDocument(Object input) throws CoreException {
    try {
      return new Document(Files.readString(path(input)));
    } catch (CharacterCodingException e) {
      throw new CoreException(Status.error(path(input) + " is not UTF-8 text.", e));
    } catch (IOException e) {
      throw new CoreException(Status.error(path(input) + " cannot be read.", e));
    }
  }

  @Override
  protected void doSaveDocument(
      IProgressMonitor monitor, Object input, IDocument document, boolean overwrite)
      throws CoreException {
    try {
      Files.writeString(path(input), document.get());
    } catch (IOException e) {
      throw new CoreException(Status.error(path(input) + " cannot be written.", e));
    }
  }

  @Override
  public boolean isReadOnly(Object input) {
    return !Files.isWritable(path(input));
  }

  @Override
  public boolean isModifiable(Object input) {
    return !isReadOnly(input);
  }

  @Override
  protected IAnnotationModel createAnnotationModel(Object input) {
    return null;
  }

  @Override
  protected IRunnableContext getOperationRunner(IProgressMonitor monitor) {
    return null;
  }

  private static Path path(Object input) {
    return ((FileInput) input).path();
  }
}
