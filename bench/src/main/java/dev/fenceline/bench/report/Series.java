package dev.fenceline.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.ListStatistics;

/** The heats of one comparison so far. */
final class Series {
  private final Comparison comparison;
  private final Map<Field.Side, List<BenchmarkResult>> forks = new LinkedHashMap<>();
  private List<Row> rows = List.of();
  private int heats;

  Series(Comparison comparison) {
    this.comparison = comparison;
  }

  /** A side that is only shown enters no ratio, so one fork of it is enough. */
  void runHeat(Effort effort) throws RunnerException {
    List<Field.Side> all = comparison.field().sides();
    List<Field.Side> sides =
        all.stream()
            .filter(side -> heats == 0 || side.isRival() || side.equals(all.get(0)))
            .toList();
    List<RunResult> results =
        Heat.run(
            sides.stream()
                .map(side -> comparison.options(side, effort).addProfiler(GCProfiler.class))
                .toList());
    for (int i = 0; i < sides.size(); i++) {
      forks
          .computeIfAbsent(sides.get(i), unused -> new ArrayList<>())
          .addAll(results.get(i).getBenchmarkResults());
    }
    heats++;
    rows = comparison.targets().keySet().stream().sorted().map(this::rowOf).toList();
  }

  private Row rowOf(Measure measure) {
    return new Row(
        comparison, measure, forks.values().stream().map(side -> scoreOf(side, measure)).toList());
  }

  private static Row.Score scoreOf(List<BenchmarkResult> side, Measure measure) {
    ListStatistics bytes = new ListStatistics();
    side.forEach(fork -> fork.getIterationResults().forEach(t -> bytes.addValue(Measure.bytes(t))));
    return new Row.Score(
        side.stream()
            .map(fork -> fork.getIterationResults().stream().mapToDouble(measure::of).toArray())
            .toList(),
        bytes.getPercentile(50));
  }

  List<Row> rows() {
    return rows;
  }

  int heats() {
    return heats;
  }

  double relativeError() {
    return rows.stream().mapToDouble(row -> row.ratio().relativeError()).max().orElseThrow();
  }

  List<RunResult> runs() {
    return forks.values().stream().map(all -> new RunResult(all.get(0).getParams(), all)).toList();
  }
}
