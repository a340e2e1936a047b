package dev.fenceline.bench.report;

import dev.fenceline.bench.CounterUpdate;
import dev.fenceline.bench.QueueOfferPoll;
import java.io.PrintStream;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** Measures what backoff costs two racing threads in fairness and in tail latency. */
final class BackoffCost {
  private static final int THREADS = 2;

  private BackoffCost() {}

  static String measure(Effort effort, PrintStream progress) throws RunnerException {
    Table table =
        new Table("Benchmark", "Work", "Side", "Fairness", "p50, ns", "p99, ns", "p99.9, ns");
    for (Class<?> benchmark : List.of(CounterUpdate.class, QueueOfferPoll.class)) {
      for (String work : List.of("0", "50")) {
        for (String side : List.of("fenceline", "jdk")) {
          progress.println("backoff: " + benchmark.getSimpleName() + "." + side + ", work " + work);
          ChainedOptionsBuilder options =
              effort.options(benchmark, side, THREADS).param("work", work);
          double fairness = fairness(new Runner(options.build()).runSingle());
          options.mode(Mode.SampleTime).timeUnit(TimeUnit.NANOSECONDS);
          Statistics latency =
              new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
          table.add(
              benchmark.getSimpleName(),
              work,
              side,
              String.format(Locale.ROOT, "%.2f", fairness),
              percentile(latency, 50),
              percentile(latency, 99),
              percentile(latency, 99.9));
        }
      }
    }
    return table.toString();
  }

  /** The slower thread's throughput over the faster one's, in the least fair iteration. */
  private static double fairness(RunResult run) {
    return run.getBenchmarkResults().stream()
        .flatMap(fork -> fork.getIterationResults().stream())
        .mapToDouble(BackoffCost::fairness)
        .min()
        .orElseThrow();
  }

  private static double fairness(IterationResult iteration) {
    DoubleSummaryStatistics threads =
        iteration.getRawPrimaryResults().stream().mapToDouble(Result::getScore).summaryStatistics();
    return threads.getMin() / threads.getMax();
  }

  private static String percentile(Statistics latency, double rank) {
    return Long.toString(Math.round(latency.getPercentile(rank)));
  }
}
