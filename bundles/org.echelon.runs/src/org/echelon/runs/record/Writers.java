package org.echelon.runs.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** Names the process that writes a record, so that others can tell a live run from a dead one. */
final class Writers {
  /** Two JVMs may differ a little on when the machine started. */
  private static final long SLACK_MILLIS = 2000;

  private Writers() {}

  /** This process's id, and its start, since ids are used again. */
  static String current() {
    return ProcessHandle.current().pid() + " " + started(ProcessHandle.current());
  }

  static boolean isAlive(String writer) {
    if (!writer.matches("\\d{1,18} \\d{1,18}")) {
      return false;
    }
    String[] words = writer.split(" ");
    return ProcessHandle.of(Long.parseLong(words[0]))
        .filter(process -> Math.abs(started(process) - Long.parseLong(words[1])) < SLACK_MILLIS)
        .filter(process -> !isZombie(process))
        .isPresent();
  }

  private static long started(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  // Java counts a killed process as alive until its parent has noticed.
  private static boolean isZombie(ProcessHandle process) {
    try {
      String state = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
      return state.startsWith(") Z", state.lastIndexOf(')'));
    } catch (IOException e) {
      return false;
    }
  }
}
