package org.echelon.ui.editor.internal.session;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A folder of drafts, which several workbenches may share. Each locks those of its editors; the
 * system releases the locks of one that dies, and that is how a draft is known to be abandoned.
 */
public final class Drafts {
  private static final String SUFFIX = ".draft";

  private final Path folder;
  private final Consumer<IOException> failures;
  private final Map<String, Draft> unwritten = new ConcurrentHashMap<>();

  // One thread does all the work, in order; it alone touches the fields below.
  private final Executor worker =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  private final Map<String, FileChannel> locks = new HashMap<>();
  private boolean failing;

  public Drafts(Path folder, Consumer<IOException> failures) {
    this.folder = folder;
    this.failures = failures;
  }

  /** Stores a draft in the background, at once. A slow disk skips to the newest version. */
  public void keep(Draft draft) {
    if (unwritten.put(draft.id(), draft) == null) {
      worker.execute(() -> attempt(() -> write(unwritten.remove(draft.id()))));
    }
  }

  /** Deletes a draft whose text was saved or given up. */
  public void discard(String id) {
    unwritten.remove(id);
    await(
        () -> {
          if (locks.containsKey(id)) {
            Files.deleteIfExists(folder.resolve(id + SUFFIX));
            Files.deleteIfExists(lockFile(id));
            unlock(id);
          }
        });
  }

  /** Finishes writing a draft, and leaves it for the next start. */
  public void abandon(String id) {
    await(() -> unlock(id));
  }

  /** The drafts that no editor holds. */
  public List<Draft> abandoned() {
    List<Draft> found = new ArrayList<>();
    await(() -> scan(draft -> !found.add(draft)));
    return found;
  }

  /** Takes over the first abandoned draft that matches. */
  public Optional<Draft> claim(Predicate<Draft> wanted) {
    List<Draft> found = new ArrayList<>();
    await(() -> scan(draft -> found.isEmpty() && wanted.test(draft) && found.add(draft)));
    return found.stream().findFirst();
  }

  private void scan(Predicate<Draft> keepLocked) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .sorted()
          .forEach(id -> attempt(() -> offer(id, keepLocked)));
    }
  }

  private void offer(String id, Predicate<Draft> keepLocked) throws IOException {
    if (locks.containsKey(id) || !lock(id)) {
      return;
    }
    boolean kept = false;
    try {
      kept = keepLocked.test(Draft.of(id, Files.readAllBytes(folder.resolve(id + SUFFIX))));
    } finally {
      if (!kept) {
        unlock(id);
      }
    }
  }

  private void write(Draft draft) throws IOException {
    if (draft == null) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
        // The model itself may be private.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
    }
    if (!locks.containsKey(draft.id())) {
      lock(draft.id());
    }
    AtomicFiles.write(folder.resolve(draft.id() + SUFFIX), draft.bytes());
    failing = false;
  }

  private boolean lock(String id) throws IOException {
    locks.put(
        id, FileChannel.open(lockFile(id), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    try {
      if (locks.get(id).tryLock() != null) {
        return true;
      }
    } catch (IOException e) {
      // This file system has no locks. Offering a draft twice is better than never.
      return true;
    }
    unlock(id);
    return false;
  }

  private void unlock(String id) throws IOException {
    if (locks.containsKey(id)) {
      locks.remove(id).close();
    }
  }

  private Path lockFile(String id) {
    return folder.resolve(id + ".lock");
  }

  private void await(Work work) {
    CompletableFuture.runAsync(() -> attempt(work), worker).join();
  }

  private void attempt(Work work) {
    try {
      work.run();
    } catch (IOException e) {
      // A full disk is reported once, not for every key.
      if (!failing) {
        failures.accept(e);
      }
      failing = true;
    }
  }

  private interface Work {
    void run() throws IOException;
  }
}
