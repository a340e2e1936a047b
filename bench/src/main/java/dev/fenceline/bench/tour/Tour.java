package dev.fenceline.bench.tour;

import dev.fenceline.bench.report.Catalogue;
import dev.fenceline.bench.report.Comparison;
import dev.fenceline.bench.report.Effort;
import dev.fenceline.bench.report.Platform;
import dev.fenceline.bench.report.Race;
import dev.fenceline.bench.report.RatioTables;
import dev.fenceline.bench.soak.Exercise;
import dev.fenceline.bench.soak.Round;
import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs each primitive on real threads, catches a missing barrier, and then races the JDK. */
public final class Tour {
  private static final int THREADS = 4;
  private static final int MESSAGES = 1_000_000;

  private static final String HEADLINES =
      "(adder add|counter update|linked queue offer.poll|MPMC offer.poll|MPSC hand-off) x[12]"
          + "|(markable CAS|seqlock read) x1|(counter update|histogram|pool|read lock), with work x2";

  private Tour() {}

  public static void main(String[] args) throws InterruptedException, RunnerException {
    System.out.println("Fenceline tour: " + Platform.describe());
    System.out.println("\n1. Every primitive on " + THREADS + " threads\n");
    List<Exercise> exercises = Exercise.all(THREADS);
    long steps = Round.run(exercises, THREADS, Duration.ofSeconds(2));
    if (!Round.account(exercises, steps, System.out)) {
      System.exit(1);
    }
    System.out.println("\n2. A missing barrier\n");
    if (!MissingBarrier.show(MESSAGES, System.out)) {
      System.exit(1);
    }
    System.out.println("\n3. Speed beside the JDK and JCTools\n");
    Race race = new Race(headlines(), Effort.QUICK, System.out);
    race.run();
    System.out.println("\n" + RatioTables.summary(race.rows()));
    System.out.println(
        "A ratio of 2 is twice the peer's throughput; one whose error spans 1 is a tie.");
    System.out.println("These are short runs. docs/benchmarks.md has the rest.");
  }

  static List<Comparison> headlines() {
    return Catalogue.all().stream().filter(each -> each.name().matches(HEADLINES)).toList();
  }
}
