package org.echelon.analyses.internal;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;

/**
 * A program that speaks JSON: once for each process, or a line at a time for as long as it lives.
 */
final class JsonProgram implements Analyst {
  private final Declaration declaration;
  private final Command command;
  private final BooleanSupplier stopping;
  private final String fingerprint;
  private final Deque<Child> idle = new ConcurrentLinkedDeque<>();

  JsonProgram(Declaration declaration, Command command, BooleanSupplier stopping)
      throws AnalysisException {
    this.declaration = declaration;
    this.command = command;
    this.stopping = stopping;
    fingerprint = command.fingerprint();
  }

  @Override
  public Reply evaluate(double[] inputs) throws AnalysisException {
    byte[] request = JsonMessages.request(declaration.inputs(), inputs);
    if (declaration.options().get(Programs.PERSISTENT)) {
      return JsonMessages.reply(declaration, converse(request));
    }
    try (Child child = command.start(declaration.folder())) {
      String printed = child.finish(request, stopping);
      try {
        return JsonMessages.reply(declaration, printed);
      } catch (AnalysisException e) {
        throw child.failure("it ended with exit status 0, but " + e.getMessage());
      }
    }
  }

  @SuppressWarnings("resource") // It waits among the idle ones, which close() ends.
  private String converse(byte[] request) throws AnalysisException {
    Child child = idle.poll();
    child = child != null && child.isAlive() ? child : command.start(declaration.folder());
    try {
      String line = child.converse(request, stopping);
      idle.push(child);
      return line;
    } catch (AnalysisException e) {
      child.close();
      throw e;
    }
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public void close() {
    idle.forEach(Child::close);
  }
}
