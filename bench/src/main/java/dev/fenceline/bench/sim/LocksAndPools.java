package dev.fenceline.bench.sim;

import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Simulator;
import dev.fenceline.sim.Status;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How long the default search takes under {@code java}, to pass a small test or to fail a large
 * one.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Fork(1)
public class LocksAndPools {
  /** {@code lock3x2} is three threads of two sections each. */
  @State(Scope.Thread)
  public static class Correct {
    @Param({
      "lock2x1",
      "lock3x1",
      "lock4x1",
      "lock6x1",
      "lock8x1",
      "twins8x1",
      "lock3x2",
      "fairLock3x2",
      "arrayQueue",
      "linkedQueue",
      "transferQueue",
      "synchronousQueue",
      "singleExecutor",
      "cachedExecutor",
      "scheduledExecutor"
    })
    public String program = "";
  }

  /** These take so long that they run once. */
  @State(Scope.Thread)
  public static class Slow {
    @Param({"lock2x10", "fairSynchronousQueue"})
    public String program = "";
  }

  /** Each run has the next seed. */
  @State(Scope.Thread)
  public static class Buggy {
    @Param({"lostUpdate", "checkThenAct", "missedSignal", "missingBarrier"})
    public String program = "";

    long seed;
  }

  private static Report check(Simulator simulator, String program, Status wanted) {
    Report report =
        simulator
            .models(Model.JAVA)
            .timeLimit(Duration.ofMinutes(10))
            .progress(message -> {})
            .check(LockedPrograms.class, program);
    if (report.status() != wanted) {
      throw new AssertionError(report);
    }
    return report;
  }

  @Benchmark
  @Measurement(iterations = 5)
  public Report pass(Correct test) {
    return check(new Simulator(), test.program, Status.PASSED);
  }

  @Benchmark
  @Measurement(iterations = 5)
  public Report passWithinTwoPreemptions() {
    return check(new Simulator().preemptions(2), "poolOfTwo", Status.PASSED);
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Report passOnce(Slow test) {
    return check(new Simulator(), test.program, Status.PASSED);
  }

  @Benchmark
  @Measurement(iterations = 20)
  public Report find(Buggy test) {
    return check(new Simulator().seed(test.seed++), test.program, Status.FAILED);
  }
}
