package dev.fenceline.bench.report;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Measures what backoff costs two racing threads in fairness and in tail latency. */
final class BackoffCost {
  private BackoffCost() {}

  static String measure(Effort effort, PrintStream progress) throws RunnerException {
    Table table = new Table("Work", "Side", "Fairness", "p50, ns", "p99, ns", "p99.9, ns");
    for (Comparison counted : Catalogue.contended()) {
      progress.println("backoff: " + counted.name());
      Comparison timed =
          new Comparison(
              counted.work(),
              counted.field(),
              counted.peer(),
              counted.benchmark(),
              counted.threads(),
              counted.params(),
              Map.of(Measure.P99, 0.0));
      List<Field.Side> sides = counted.field().sides().subList(0, 2);
      List<RunResult> rates = heat(counted, sides, effort);
      List<RunResult> times = heat(timed, sides, effort);
      for (int side = 0; side < sides.size(); side++) {
        table.add(
            counted.work(),
            side == 0 ? "Fenceline" : counted.classOf(sides.get(side)),
            typical(rates.get(side), Measure.FAIRNESS, 2),
            typical(times.get(side), Measure.MEDIAN, 0),
            typical(times.get(side), Measure.P99, 0),
            typical(times.get(side), Measure.P999, 0));
      }
    }
    return table.toString();
  }

  private static List<RunResult> heat(Comparison comparison, List<Field.Side> sides, Effort effort)
      throws RunnerException {
    return Heat.run(sides.stream().map(side -> comparison.options(side, effort)).toList());
  }

  private static String typical(RunResult run, Measure measure, int decimals) {
    double[] turns =
        run.getAggregatedResult().getIterationResults().stream().mapToDouble(measure::of).toArray();
    return String.format(
        Locale.ROOT, "%." + decimals + "f", Estimate.ofTurns(List.of(turns)).value());
  }
}
