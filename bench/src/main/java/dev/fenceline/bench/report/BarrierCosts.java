package dev.fenceline.bench.report;

import dev.fenceline.bench.BarrierCost;
import java.io.PrintStream;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Measures each barrier between a store and a load. */
final class BarrierCosts {
  private static final List<String> BARRIERS =
      List.of(
          "none", "loadLoad", "storeStore", "loadStore", "acquire", "release", "storeLoad", "full");

  private BarrierCosts() {}

  static String measure(Effort effort, PrintStream progress) throws RunnerException {
    progress.println("barriers");
    List<RunResult> runs =
        Heat.run(
            BARRIERS.stream().map(name -> effort.options(BarrierCost.class, name, 1)).toList());
    Table table = new Table("Barrier", "Store, barrier, load; ns");
    for (int i = 0; i < runs.size(); i++) {
      table.add(BARRIERS.get(i), Estimate.of(runs.get(i).getPrimaryResult()).format(2));
    }
    return table.toString();
  }
}
