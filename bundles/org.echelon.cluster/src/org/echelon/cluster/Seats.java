package org.echelon.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToIntFunction;
import org.apache.ignite.cluster.ClusterNode;

/**
 * The slots that a coordinator's tasks occupy. A task waits here, not on a worker, so that a lost
 * worker takes no queue with it and a new one gets work at once.
 */
final class Seats {
  private static final long POLL_MILLIS = 50;

  private final Map<UUID, Integer> taken = new HashMap<>();

  /** For each worker, how many of the waiting tasks were last there. */
  private final Map<UUID, Integer> awaited = new HashMap<>();

  private boolean choosing;

  /**
   * Waits a moment for free workers. If there are any, no other task gets one before {@link #take}
   * or {@link #pass}.
   *
   * @param home the node's last worker, which is preferred
   */
  synchronized List<ClusterNode> offer(
      List<ClusterNode> suitable, ToIntFunction<ClusterNode> slots, UUID home)
      throws InterruptedException {
    List<ClusterNode> free = free(suitable, slots, home);
    if (free.isEmpty()) {
      awaited.merge(home, 1, Integer::sum);
      try {
        wait(POLL_MILLIS);
      } finally {
        awaited.merge(home, -1, Integer::sum);
      }
      free = free(suitable, slots, home);
    }
    choosing |= !free.isEmpty();
    return free;
  }

  synchronized void take(ClusterNode worker) {
    taken.merge(worker.id(), 1, Integer::sum);
    pass();
  }

  synchronized void pass() {
    choosing = false;
    notifyAll();
  }

  synchronized void vacate(ClusterNode worker) {
    taken.merge(worker.id(), -1, Integer::sum);
    notifyAll();
  }

  private List<ClusterNode> free(
      List<ClusterNode> suitable, ToIntFunction<ClusterNode> slots, UUID home) {
    if (choosing) {
      return List.of();
    }
    List<ClusterNode> own =
        suitable.stream()
            .filter(worker -> worker.id().equals(home) && room(worker, slots) > 0)
            .toList();
    return !own.isEmpty()
        ? own
        : suitable.stream()
            .filter(worker -> room(worker, slots) > awaited.getOrDefault(worker.id(), 0))
            .toList();
  }

  private int room(ClusterNode worker, ToIntFunction<ClusterNode> slots) {
    return slots.applyAsInt(worker) - taken.getOrDefault(worker.id(), 0);
  }
}
