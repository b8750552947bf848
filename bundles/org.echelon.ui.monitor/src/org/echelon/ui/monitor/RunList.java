package org.echelon.ui.monitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.echelon.runs.record.RecordException;
import org.echelon.runs.record.RunInfo;

/** Keeps what is known of the records, and reads again only those that have changed. */
final class RunList {
  private final Map<Path, Known> known = new HashMap<>();

  private record Known(FileTime modified, Optional<RunInfo> info) {}

  /** The latest first. Files that are no records are left out. */
  synchronized List<RunInfo> scan() {
    Set<Path> files = Records.all();
    known.keySet().retainAll(files);
    files.forEach(this::update);
    return known.values().stream()
        .flatMap(each -> each.info().stream())
        .sorted(Comparator.comparing(RunInfo::created).reversed())
        .toList();
  }

  private void update(Path file) {
    try {
      FileTime modified = Files.getLastModifiedTime(file);
      Known before = known.get(file);
      if (before == null
          || !before.modified().equals(modified)
          || before.info().filter(RunInfo::live).isPresent()) {
        known.put(file, new Known(modified, Optional.empty()));
        known.put(file, new Known(modified, Optional.of(RunInfo.of(file))));
      }
    } catch (IOException | RecordException e) {
      // Opening the file would tell the user what is wrong with it.
    }
  }
}
