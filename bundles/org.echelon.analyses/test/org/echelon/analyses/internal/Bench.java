package org.echelon.analyses.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.echelon.core.Compilation;
import org.echelon.core.Echelon;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;

/** A folder with a model and its programs, which are shell scripts. */
record Bench(Path folder) {
  static final Request ALLOWED = Request.defaults().withPrograms(true);

  /** Reads the inputs into awk's variables, and logs the run. */
  static String awk(String body) {
    return "echo run >>runs\ntr -d '{}\":,' | awk '{ for (i = 1; i < NF; i += 2) v[$i] = $(i + 1); "
        + body
        + " }'\n";
  }

  Bench with(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return this;
  }

  Compilation compile(String body) throws IOException {
    with("m.echelon", "system s {\n" + body + "\n}\n");
    return Echelon.installed().read(folder.resolve("m.echelon"), Map.of());
  }

  Problem problem(String body) throws IOException {
    Compilation compilation = compile(body);
    return compilation.problem().orElseThrow(() -> new AssertionError(compilation.diagnostics()));
  }

  Result solve(String body, Request request) throws IOException {
    return Echelon.installed().solve(problem(body), request);
  }

  int runs() throws IOException {
    return Files.exists(folder.resolve("runs"))
        ? Files.readAllLines(folder.resolve("runs")).size()
        : 0;
  }

  static Path file(String path) {
    return Path.of(System.getProperty("echelon.root"), path);
  }
}
