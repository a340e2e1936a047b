package dev.fenceline.bench.report;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Measures throughput against the JDK, running the two sides of a comparison back to back. */
public final class Ratios {
  private Ratios() {}

  /** Runs the comparisons, reporting progress, and returns their table. */
  public static String measure(List<Comparison> comparisons, Effort effort, PrintStream progress)
      throws RunnerException {
    Table table = new Table("Work", "Threads", "Fenceline, M/s", "JDK, M/s", "Ratio", "Target");
    int done = 0;
    for (Comparison comparison : comparisons) {
      Estimate ours = throughput(comparison, "fenceline", effort);
      Estimate theirs = throughput(comparison, "jdk", effort);
      Estimate ratio = ours.over(theirs);
      progress.printf(
          Locale.ROOT,
          "[%d/%d] %s: %s%n",
          ++done,
          comparisons.size(),
          comparison.name(),
          ratio.format(2));
      double target = comparison.target();
      table.add(
          comparison.work(),
          Integer.toString(comparison.threads()),
          ours.format(1),
          theirs.format(1),
          ratio.format(2),
          target == 0 ? "" : target + " " + ratio.against(target));
    }
    return table.toString();
  }

  private static Estimate throughput(Comparison comparison, String side, Effort effort)
      throws RunnerException {
    ChainedOptionsBuilder options =
        effort.options(comparison.benchmark(), side).threads(comparison.threads());
    comparison.params().forEach(options::param);
    RunResult run = new Runner(options.build()).runSingle();
    // A group's own score would count each element twice, once on each side of the queue.
    Result<?> delivered = run.getSecondaryResults().get(side + "Consumer");
    return Estimate.of(delivered == null ? run.getPrimaryResult() : delivered);
  }
}
