package org.echelon.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.echelon.core.Echelon;
import org.echelon.core.Request;
import org.echelon.runs.Setup;
import org.echelon.runs.Snapshot;
import org.echelon.ui.monitor.Monitor;
import org.echelon.ui.monitor.Watch;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Times a run that is recorded and monitored against the same run bare, in turns. */
public final class MonitorBenchmark implements IStartup {
  private static final int ROUNDS = 3;
  private static final long PING_NANOS = 20_000_000;

  private final List<Double> waits = new ArrayList<>();
  private Display display;
  private long events;

  @Override
  public void earlyStartup() {
    display = PlatformUI.getWorkbench().getDisplay();
    int status = 1;
    try {
      Path file = Path.of(System.getProperty("echelon.benchmark"), "generated.echelon");
      Snapshot model = Snapshot.take(file, Optional.empty(), Map.of()).snapshot();
      // Without acceleration the run is long.
      Request request = Request.defaults().withMethod("atc-alad").withOption("acceleration", "0");
      for (int workers = 1; workers <= 2; workers++) {
        compare(
            Setup.of(
                model,
                Map.of(),
                request.withTolerance(1e-12).withMaxIterations(300).withWorkers(workers)));
      }
      status = 0;
    } catch (RuntimeException e) {
      System.err.println("The benchmark failed: " + e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  private void compare(Setup setup) {
    List<Double> bare = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    watched(setup);
    waits.clear();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      Echelon.installed().solve(setup.problem(), setup.request());
      bare.add(1e-9 * (System.nanoTime() - start));
      ratios.add(watched(setup) / bare.get(round));
    }
    System.out.printf(
        Locale.ROOT,
        "%d worker(s), %,d nodes, %,d events: bare %.1f s; watched / bare %.3f (%.3f to %.3f)%n"
            + "  the window answers in %.0f ms at the median, %.0f at 99%%, %.0f at worst%n",
        setup.request().workers().orElseThrow(),
        setup.problem().elements().size(),
        events,
        quantile(bare, 0.5),
        quantile(ratios, 0.5),
        quantile(ratios, 0),
        quantile(ratios, 1),
        quantile(waits, 0.5),
        quantile(waits, 0.99),
        quantile(waits, 1));
  }

  /** The seconds until the record is closed, opening the monitor included. */
  private double watched(Setup setup) {
    long start = System.nanoTime();
    Watch watch = Watch.start(setup, false);
    display.syncExec(() -> Monitor.open(page(), watch));
    while (watch.isBusy()) {
      long asked = System.nanoTime();
      display.syncExec(() -> {});
      waits.add(1e-6 * (System.nanoTime() - asked));
      LockSupport.parkNanos(PING_NANOS);
    }
    double seconds = 1e-9 * (System.nanoTime() - start);
    events = watch.history().version();
    display.syncExec(() -> page().closeAllEditors(false));
    LockSupport.parkNanos(50 * PING_NANOS);
    return seconds;
  }

  private static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  private static double quantile(List<Double> values, double share) {
    return values.stream().sorted().toList().get((int) (share * (values.size() - 1)));
  }
}
