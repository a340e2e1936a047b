package dev.fenceline.bench.tour;

import dev.fenceline.bench.report.Catalogue;
import dev.fenceline.bench.report.Effort;
import dev.fenceline.bench.report.Platform;
import dev.fenceline.bench.report.Race;
import dev.fenceline.bench.report.RatioTables;
import dev.fenceline.bench.report.Row;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Runs each primitive on real threads, catches a missing barrier, and then races the JDK. */
public final class Tour {
  private static final int STEPS = 1_000_000;

  private static final String HEADLINES =
      "(adder add|counter update|.* CAS|linked queue offer.poll|MP.C hand-off) x[12]|seqlock read x1";

  private Tour() {}

  public static void main(String[] args) throws InterruptedException, RunnerException {
    System.out.println("Fenceline tour: " + Platform.describe());
    System.out.println("\n1. Every primitive on " + Exercise.THREADS + " threads\n");
    if (!checkTotals(Exercise.all(), STEPS, System.out)) {
      System.exit(1);
    }
    System.out.println("\n2. A missing barrier\n");
    if (!MissingBarrier.show(STEPS, System.out)) {
      System.exit(1);
    }
    System.out.println("\n3. Speed beside the JDK and JCTools\n");
    List<Row> rows = new ArrayList<>();
    new Race(Effort.QUICK, System.out)
        .run(
            Catalogue.all().stream().filter(each -> each.name().matches(HEADLINES)).toList(), rows);
    System.out.println("\n" + RatioTables.of(rows));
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
