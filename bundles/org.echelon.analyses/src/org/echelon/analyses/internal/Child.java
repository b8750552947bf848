package org.echelon.analyses.internal;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.echelon.core.analysis.AnalysisException;

/**
 * A running program. Threads of their own feed it and drain it, so one that floods its output or
 * never reads its input hangs nothing.
 */
final class Child implements AutoCloseable {
  private static final int POLL_MILLIS = 20;
  private static final int DRAIN_MILLIS = 1000;
  private static final int ERROR_BYTES = 600;
  private static final int OUTPUT_BYTES = 16 << 20;

  private final Process process;
  private final double timeout;
  private final Tail errors;
  private final Tail output;

  /** Noted while it runs, since an orphan can no longer be found. */
  private final Set<ProcessHandle> descendants = new HashSet<>();

  Child(Process process, double timeout) {
    this.process = process;
    this.timeout = timeout;
    errors = new Tail(process.getErrorStream(), ERROR_BYTES);
    output = new Tail(process.getInputStream(), OUTPUT_BYTES);
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Echelon program");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Gives it all its input, and returns its output once it has ended well. */
  String finish(byte[] input, BooleanSupplier stopping) throws AnalysisException {
    send(input, true);
    await(() -> process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS), stopping);
    if (process.exitValue() != 0) {
      throw failure("it ended with exit status " + process.exitValue());
    }
    output.awaitEnd(DRAIN_MILLIS);
    return output.text();
  }

  /** Gives it a line, and returns the next line of its output that starts with a brace. */
  String converse(byte[] line, BooleanSupplier stopping) throws AnalysisException {
    output.clear();
    send(line, false);
    await(() -> output.awaitObject(POLL_MILLIS).isPresent() || !process.isAlive(), stopping);
    Optional<String> answer = output.awaitObject(process.isAlive() ? 0 : DRAIN_MILLIS);
    if (answer.isEmpty()) {
      throw failure("it ended with exit status " + process.exitValue() + " before it answered");
    }
    return answer.get();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** A failure, with the end of standard error. */
  AnalysisException failure(String reason) {
    errors.awaitEnd(process.isAlive() ? 1 : DRAIN_MILLIS);
    String said = errors.text().strip().replaceAll("\\s*\\R\\s*", " | ");
    return new AnalysisException(
        reason + (said.isEmpty() ? "" : "; its standard error ends: " + said));
  }

  /** Ends it and all that it has started. */
  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(descendants::add);
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private interface Wait {
    boolean isOver() throws InterruptedException;
  }

  private void send(byte[] input, boolean last) {
    daemon(
        () -> {
          try {
            process.getOutputStream().write(input);
            process.getOutputStream().flush();
            if (last) {
              process.getOutputStream().close();
            }
          } catch (IOException e) {
            // It has ended without reading, and is judged by its status and output.
          }
        });
  }

  private void await(Wait wait, BooleanSupplier stopping) throws AnalysisException {
    long start = System.nanoTime();
    try {
      for (int polls = 1; !wait.isOver(); polls++) {
        if (polls % 25 == 0) {
          process.descendants().forEach(descendants::add);
        }
        if (stopping.getAsBoolean()) {
          throw new AnalysisException("the run is stopping");
        }
        if (timeout > 0 && 1e-9 * (System.nanoTime() - start) > timeout) {
          throw failure("it did not answer within " + timeout + " s");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AnalysisException("the run was interrupted", true);
    }
  }
}
