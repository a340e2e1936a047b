package dev.fenceline.bench.tour;

import dev.fenceline.bench.report.Comparison;
import dev.fenceline.bench.report.Effort;
import dev.fenceline.bench.report.Ratios;
import dev.fenceline.bench.report.Report;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Runs each primitive on real threads, catches a missing barrier, and then races the JDK. */
public final class Tour {
  private static final int STEPS = 1_000_000;

  private Tour() {}

  public static void main(String[] args) throws InterruptedException, RunnerException {
    System.out.println("Fenceline tour: " + Report.platform());
    System.out.println("\n1. Every primitive on " + Exercise.THREADS + " threads\n");
    if (!checkTotals(Exercise.all(), STEPS, System.out)) {
      System.exit(1);
    }
    System.out.println("\n2. A missing barrier\n");
    if (!MissingBarrier.show(STEPS, System.out)) {
      System.exit(1);
    }
    System.out.println("\n3. Throughput against java.util.concurrent, in about 90 seconds\n");
    List<Comparison> headlines =
        Comparison.all().stream().filter(c -> c.threads() <= 2 && c.target() >= 0.95).toList();
    String table = Ratios.measure(headlines, Effort.QUICK, System.out);
    System.out.println("\n" + table);
    System.out.println("These are short runs of tight loops. docs/benchmarks.md has the rest.");
  }

  static boolean checkTotals(List<Exercise> exercises, int steps, PrintStream out)
      throws InterruptedException {
    long expected = (long) steps * Exercise.THREADS;
    boolean allRight = true;
    for (Exercise exercise : exercises) {
      long total = exercise.run(steps);
      String verdict = total == expected ? "ok" : "WRONG";
      out.printf(Locale.ROOT, "%-20s %,d of %,d  %s%n", exercise.name(), total, expected, verdict);
      allRight &= total == expected;
    }
    return allRight;
  }
}
