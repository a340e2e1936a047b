package dev.fenceline.bench.report;

import dev.fenceline.bench.BarrierCost;
import java.io.PrintStream;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;

/** Measures each barrier between a store and a load. */
final class BarrierCosts {
  private static final List<String> BARRIERS =
      List.of(
          "none", "loadLoad", "storeStore", "loadStore", "acquire", "release", "storeLoad", "full");

  private BarrierCosts() {}

  static String measure(Effort effort, PrintStream progress) throws RunnerException {
    Table table = new Table("Barrier", "Store, barrier, load; ns");
    for (String barrier : BARRIERS) {
      progress.println("barriers: " + barrier);
      RunResult run = new Runner(effort.options(BarrierCost.class, barrier, 1).build()).runSingle();
      table.add(barrier, Estimate.of(run.getPrimaryResult()).format(2));
    }
    return table.toString();
  }
}
