package org.echelon.cluster;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeJobFailoverException;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.echelon.core.internal.remote.Workshop;

/** The runs that a worker serves. Each lasts until its coordinator ends it, or is gone. */
final class Workshops implements AutoCloseable {
  /** The topic on which a coordinator tells of a run's end. */
  static final String ENDED = "ended";

  private static final String KEY = "workshops";

  private final Ignite ignite;
  private final Worker worker;
  private final Consumer<String> log;
  private final Map<Key, Workshop> open = new ConcurrentHashMap<>();

  private record Key(UUID coordinator, UUID run) {}

  Workshops(Ignite ignite, Worker worker, Consumer<String> log) {
    this.ignite = ignite;
    this.worker = worker;
    this.log = log;
    ignite
        .message()
        .localListen(ENDED, (UUID sender, UUID run) -> close(new Key(sender, run)::equals));
    ignite
        .events()
        .localListen(
            event ->
                close(key -> key.coordinator().equals(((DiscoveryEvent) event).eventNode().id())),
            EventType.EVT_NODE_LEFT,
            EventType.EVT_NODE_FAILED);
    ignite.cluster().<String, Workshops>nodeLocalMap().put(KEY, this);
  }

  /** A member is visible a moment before it is ready, and a coordinator never is. */
  static Workshops of(Ignite ignite) {
    return Optional.ofNullable(ignite.cluster().<String, Workshops>nodeLocalMap().get(KEY))
        .orElseThrow(() -> new ComputeJobFailoverException("not ready"));
  }

  Workshop open(UUID coordinator, UUID run) {
    return open.computeIfAbsent(
        new Key(coordinator, run),
        key -> {
          String[][] model =
              ignite.compute(ignite.cluster().forNodeId(coordinator)).call(new Fetch(run));
          log.accept("Serving a run of " + model[0][1] + ".");
          return new Workshop(Fetch.resolve(model, worker.folder()), worker.programs());
        });
  }

  @Override
  public void close() {
    close(key -> true);
  }

  /** Returns true, which tells Ignite to go on listening. */
  private boolean close(Predicate<Key> ended) {
    open.keySet().stream()
        .filter(ended)
        .toList()
        .forEach(key -> Optional.ofNullable(open.remove(key)).ifPresent(Workshop::close));
    return true;
  }
}
