package dev.fenceline.bench.report;

import static java.util.Objects.requireNonNull;

import dev.fenceline.bench.bounded.ManyProducers;
import dev.fenceline.bench.bounded.RoundTrip;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Runs comparisons. The sides take turns, a fork each, so that a slow minute is shared. */
public final class Race {
  private final Effort effort;
  private final PrintStream progress;
  private final List<RunResult> runs = new ArrayList<>();

  public Race(Effort effort, PrintStream progress) {
    this.effort = effort;
    this.progress = progress;
  }

  /** Returns everything that JMH has measured so far. */
  List<RunResult> runs() {
    return List.copyOf(runs);
  }

  /** Adds each comparison's rows to {@code rows} as it ends, so that a failure loses no other. */
  public void run(List<Comparison> comparisons, List<Row> rows) throws RunnerException {
    int sides = comparisons.stream().mapToInt(each -> each.field().sides().size()).sum();
    progress.printf(
        "%d comparisons, %s%n",
        comparisons.size(), about(effort.timePerSide().multipliedBy(sides)));
    Instant start = Instant.now();
    int sidesDone = 0;
    int done = 0;
    for (Comparison comparison : comparisons) {
      List<Row> measured = rowsOf(comparison, measure(comparison));
      rows.addAll(measured);
      done++;
      sidesDone += comparison.field().sides().size();
      Duration left =
          Duration.between(start, Instant.now())
              .multipliedBy(sides - sidesDone)
              .dividedBy(sidesDone);
      for (Row row : measured) {
        progress.printf(
            "[%d/%d] %s: %s, %s; %s left%n",
            done, comparisons.size(), row.name(), row.ratio().format(2), row.result(), about(left));
      }
    }
  }

  private static String about(Duration time) {
    return time.toMinutes() < 2
        ? "about " + time.toSeconds() + " s"
        : "about " + time.toMinutes() + " min";
  }

  private List<RunResult> measure(Comparison comparison) throws RunnerException {
    Map<Field.Side, List<BenchmarkResult>> forks = new LinkedHashMap<>();
    for (int fork = 0; fork < effort.forks(); fork++) {
      for (Field.Side side : comparison.field().sides()) {
        forks.computeIfAbsent(side, unused -> new ArrayList<>()).addAll(runOnce(comparison, side));
      }
    }
    List<RunResult> merged =
        forks.values().stream().map(all -> new RunResult(all.get(0).getParams(), all)).toList();
    runs.addAll(merged);
    return merged;
  }

  private Collection<BenchmarkResult> runOnce(Comparison comparison, Field.Side side)
      throws RunnerException {
    ChainedOptionsBuilder options =
        effort
            .options(comparison.benchmark(), side.method(), comparison.threads())
            .forks(1)
            .addProfiler(GCProfiler.class);
    if (comparison.benchmark() == ManyProducers.class) {
      options.threadGroups(1, comparison.threads() - 1); // by name: consumer, then producer
    }
    comparison.params().forEach(options::param);
    side.params().forEach(options::param);
    return new Runner(options.build()).runSingle().getBenchmarkResults();
  }

  private static List<Row> rowsOf(Comparison comparison, List<RunResult> sides) {
    if (comparison.benchmark() != RoundTrip.class) {
      return List.of(row(comparison, "", false, sides, Race::throughput));
    }
    return List.of(
        row(comparison, ", median", true, sides, run -> percentile(run, 50)),
        row(comparison, ", p99", true, sides, run -> percentile(run, 99)));
  }

  private static Row row(
      Comparison comparison,
      String suffix,
      boolean isTime,
      List<RunResult> sides,
      Function<RunResult, Estimate> measure) {
    List<Row.Score> scores =
        sides.stream().map(run -> new Row.Score(measure.apply(run), bytes(run))).toList();
    return new Row(comparison, comparison.work() + suffix, isTime, scores);
  }

  /** A group's own score counts each element twice, once on each side of the queue. */
  private static Optional<String> consumerOf(RunResult run) {
    return run.getSecondaryResults().keySet().stream()
        .filter(name -> name.matches("(?i).*consumer"))
        .findAny();
  }

  private static Estimate throughput(RunResult run) {
    return Estimate.of(
        consumerOf(run)
            .<Result<?>>map(name -> run.getSecondaryResults().get(name))
            .orElse(run.getPrimaryResult()));
  }

  private static double bytes(RunResult run) {
    Result<?> allocated = run.getSecondaryResults().get("gc.alloc.rate.norm");
    return allocated == null
        ? Double.NaN
        : allocated.getScore() * (consumerOf(run).isPresent() ? 2 : 1);
  }

  private static Estimate percentile(RunResult run, double rank) {
    return Percentiles.of(
        run.getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .map(each -> requireNonNull(each.getSecondaryResults().get("consumer")).getStatistics())
            .toList(),
        rank);
  }
}
