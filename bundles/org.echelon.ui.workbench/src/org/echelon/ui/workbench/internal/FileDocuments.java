package org.echelon.ui.workbench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.echelon.model.files.Encoding;
import org.echelon.model.files.TextFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.operation.IRunnableContext;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.texteditor.AbstractDocumentProvider;

/** Reads and writes the text of one editor's {@link FileInput}, keeping the file's encoding. */
final class FileDocuments extends AbstractDocumentProvider {
  private Encoding encoding;

  @Override
  protected IDocument createDocument(Object input) throws CoreException {
    try {
      TextFile file = TextFile.read(path(input));
      encoding = file.encoding();
      return new Document(file.text());
    } catch (IOException e) {
      throw new CoreException(Status.error(path(input) + ": " + e.getMessage(), e));
    }
  }

  @Override
  protected void doSaveDocument(
      IProgressMonitor monitor, Object input, IDocument document, boolean overwrite)
      throws CoreException {
    try {
      Files.write(path(input), new TextFile(document.get(), encoding).bytes());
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
