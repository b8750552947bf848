package org.echelon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
  private static final String READY = "ready";

  /** Finds one good design, says so, and then reports worse ones for ever. */
  public static final class Endless implements Method {
    @Override
    public Ending solve(Run run) {
      run.report(1, new double[] {2}, 4, 0, 0);
      System.err.println(READY);
      while (true) {
        run.report(2, new double[] {3}, 9, 0, 0);
      }
    }
  }

  /** SIGTERM takes SIGINT's path, and is not ignored when the build runs in the background. */
  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aSignalGivesTheBestDesignSoFar(@TempDir Path folder)
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("plugin.xml"),
        """
        <plugin>
          <extension point="org.echelon.core.methods">
            <method id="endless" name="Endless" class="%s"/>
          </extension>
        </plugin>
        """
            .formatted(Endless.class.getName()));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path") + File.pathSeparator + folder,
            Main.class.getName(),
            "solve",
            Invocation.model(folder, "method endless\nvar σ = 5\nminimize σ^2\n"),
            "--json");
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    try (BufferedReader err = process.errorReader(UTF_8)) {
      assertEquals(READY, err.lines().filter(READY::equals).findFirst().orElse("no run"));
      // Process.destroy would also close the streams.
      process.toHandle().destroy();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      Invocation run = new Invocation(process.waitFor(), out, "");
      Map<String, String> json = run.json();
      assertEquals(1, run.status());
      assertEquals("cancelled", json.get("/status"));
      assertEquals("2.0", json.get("/values/σ"));
    } finally {
      process.destroyForcibly();
    }
  }
}
