package org.echelon.analyses.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Drains a stream on a thread of its own, and keeps only its end. */
final class Tail {
  private final int capacity;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private boolean ended;

  Tail(InputStream in, int capacity) {
    this.capacity = capacity;
    Child.daemon(() -> drain(in));
  }

  synchronized String text() {
    byte[] bytes = kept.toByteArray();
    int from = Math.max(0, bytes.length - capacity);
    return new String(bytes, from, bytes.length - from, UTF_8);
  }

  synchronized void clear() {
    kept.reset();
  }

  /**
   * Waits no longer than this, since a process that the program left behind may hold the stream
   * open.
   */
  synchronized void awaitEnd(int millis) {
    long end = System.nanoTime() + millis * 1_000_000L;
    while (!ended && end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      pause(millis);
    }
  }

  /** The first whole line that starts with a brace. */
  synchronized Optional<String> awaitObject(int millis) {
    if (object().isEmpty() && millis > 0) {
      pause(ended ? 1 : millis);
    }
    return object();
  }

  private Optional<String> object() {
    String text = text();
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.stripLeading().startsWith("{"))
        .findFirst();
  }

  private void pause(int millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void drain(InputStream in) {
    byte[] buffer = new byte[1 << 14];
    try (in) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        add(buffer, count);
      }
    } catch (IOException e) {
      // The program has been ended.
    }
    synchronized (this) {
      ended = true;
      notifyAll();
    }
  }

  private synchronized void add(byte[] buffer, int count) {
    kept.write(buffer, 0, count);
    if (kept.size() > 2 * capacity) {
      byte[] bytes = kept.toByteArray();
      kept.reset();
      kept.write(bytes, bytes.length - capacity, capacity);
    }
    notifyAll();
  }
}
