package org.echelon.core.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.echelon.core.Status;
import org.echelon.numerics.sparse.Team;

/** The executor: does independent tasks on threads, which start only when they are first needed. */
final class Workers implements Team, AutoCloseable {
  /** Tasks may have tasks of their own, and all of them share these. */
  private final Semaphore idle;

  private final Ledger ledger;
  private final ExecutorService helpers;

  Workers(int count, Ledger ledger) {
    idle = new Semaphore(count - 1);
    this.ledger = ledger;
    helpers =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "Echelon worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Does the tasks, the calling thread among the workers, and waits for all of them. */
  void invokeAll(List<? extends Runnable> tasks) {
    invokeAll(tasks.size(), i -> tasks.get(i).run());
  }

  @Override
  public void run(int tasks, IntConsumer task) {
    if (tasks == 1) {
      task.accept(0);
    } else if (tasks > 1) {
      invokeAll(tasks, task);
    }
  }

  private void invokeAll(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicLong longest = new AtomicLong();
    long base = ledger.criticalPath();
    Runnable work =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              int index = i;
              longest.accumulateAndGet(ledger.measure(base, () -> task.accept(index)), Math::max);
            }
          } finally {
            // After a failure, nobody starts another task.
            next.set(count);
          }
        };
    List<Future<?>> others = new ArrayList<>();
    for (int i = 1; i < count && idle.tryAcquire(); i++) {
      others.add(
          helpers.submit(
              () -> {
                try {
                  work.run();
                } finally {
                  idle.release();
                }
              }));
    }
    FutureTask<Boolean> own = new FutureTask<>(work, true);
    own.run();
    others.add(own);
    List<Throwable> failures = new ArrayList<>();
    for (Future<?> other : others) {
      await(other).ifPresent(failures::add);
    }
    ledger.extendChain(longest.get());
    if (!failures.isEmpty()) {
      if (failures.get(0) instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failures.get(0);
    }
  }

  private static Optional<Throwable> await(Future<?> future) {
    try {
      future.get();
      return Optional.empty();
    } catch (ExecutionException e) {
      return Optional.of(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of(new Interruption(Status.CANCELLED, "the run's thread was interrupted"));
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
