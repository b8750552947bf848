package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The command line in a process of its own. */
final class Spawned implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;

  private final Process process;
  private final Path out;
  private final Path err;

  /**
   * Starts it in a folder, which also gets its output.
   *
   * @param options Java's own
   */
  Spawned(Path folder, List<String> options, String... arguments) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "@" + Invocation.file("releng/launcher/cluster.options"),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.add(Main.class.getName());
    command.addAll(List.of(arguments));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int polls = 0; !condition.call(); polls++) {
      assertTrue(polls < 50 * PATIENCE_SECONDS, "it never happened");
      Thread.sleep(20);
    }
  }

  Spawned awaitSaying(String words) throws Exception {
    await(() -> err().contains(words) || !process.isAlive());
    assertTrue(err().contains(words), err());
    return this;
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
  }

  long pid() {
    return process.pid();
  }

  void signal(String name) throws IOException, InterruptedException {
    assertEquals(
        0, new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start().waitFor());
  }

  Invocation finish() throws IOException, InterruptedException {
    assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), err());
    return new Invocation(process.exitValue(), Files.readString(out), err());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
