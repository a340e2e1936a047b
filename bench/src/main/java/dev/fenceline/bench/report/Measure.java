package dev.fenceline.bench.report;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** What a row reads from each turn. */
enum Measure {
  THROUGHPUT("", false),
  FAIRNESS(", fairness", false),
  CPU(", CPU time", true),
  MEDIAN(", median", true),
  P99(", p99", true),
  P999(", p99.9", true);

  final String suffix;

  /** Whether it is in nanoseconds, of which less is better. */
  final boolean isTime;

  Measure(String suffix, boolean isTime) {
    this.suffix = suffix;
    this.isTime = isTime;
  }

  /** Whether it needs a benchmark's timed variant. */
  boolean needsStopwatch() {
    return isTime && this != CPU;
  }

  double of(IterationResult turn) {
    return switch (this) {
      case THROUGHPUT -> throughput(turn);
      case FAIRNESS -> fairness(turn);
      case CPU -> secondary(turn, Turnstile.CPU_TIME);
      case MEDIAN -> time(turn, "median");
      case P99 -> time(turn, "p99");
      case P999 -> time(turn, "p999");
    };
  }

  String format(Estimate score) {
    return isTime ? score.format(0) + " ns" : score.format(this == FAIRNESS ? 2 : 1);
  }

  /** JMH adds up each thread's own rate, which overcounts those that waited for a CPU. */
  private static double throughput(IterationResult turn) {
    if (turn.getBenchmarkParams().getThreads() > Runtime.getRuntime().availableProcessors()) {
      return secondary(turn, Turnstile.WHOLE_TURN) / endsCounted(turn);
    }
    return scored(turn).getScore();
  }

  /** The slower thread's throughput over the faster one's. */
  private static double fairness(IterationResult turn) {
    DoubleSummaryStatistics threads =
        turn.getRawPrimaryResults().stream().mapToDouble(Result::getScore).summaryStatistics();
    return threads.getMin() / threads.getMax();
  }

  /** The mean of the threads' own percentiles. */
  private static double time(IterationResult turn, String percentile) {
    return secondary(turn, percentile) / secondary(turn, "stopwatches");
  }

  /** Returns the bytes allocated for each operation. */
  static double bytes(IterationResult turn) {
    return secondary(turn, "gc.alloc.rate.norm") * endsCounted(turn);
  }

  private static double secondary(IterationResult turn, String name) {
    Result<?> result = turn.getSecondaryResults().get(name);
    return result == null ? Double.NaN : result.getScore();
  }

  private static Result<?> scored(IterationResult turn) {
    return consumer(turn).orElse(turn.getPrimaryResult());
  }

  /** A group's own score counts each element twice, once on each side of the queue. */
  private static int endsCounted(IterationResult turn) {
    return consumer(turn).isPresent() ? 2 : 1;
  }

  private static Optional<Result<?>> consumer(IterationResult turn) {
    return turn.getSecondaryResults().entrySet().stream()
        .filter(named -> named.getKey().matches("(?i).*consumer(Timed)?"))
        .<Result<?>>map(named -> named.getValue())
        .findAny();
  }
}
