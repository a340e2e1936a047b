package dev.fenceline.bench.sim;

import dev.fenceline.sim.Model;
import dev.fenceline.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The simulator beside Lincheck's model checker, on three threads that each offer to a {@code
 * ConcurrentLinkedQueue} and then poll it. The score is searches a second; ours are whole ones.
 */
@Warmup(iterations = 6, time = 2)
@Measurement(iterations = 8, time = 1)
@Fork(1)
public class ModelCheckers {
  private static final int LINCHECK_SCHEDULES = 2_000;
  private static final int STORES = 12;

  private static volatile int x;
  private static volatile int y;

  /** Counts executions, or Lincheck's schedules. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Work {
    public long executions;

    @Setup(Level.Iteration)
    public void reset() {
      executions = 0;
    }
  }

  /** The scenario for Lincheck, which is faster with operations than with a test's own threads. */
  public static class Operations {
    private final Queue<Integer> queue = new ConcurrentLinkedQueue<>();

    @Operation
    public void offerThenPoll() {
      queue.offer(1);
      queue.poll();
    }
  }

  private static void offerThenPoll() {
    Queue<Integer> queue = new ConcurrentLinkedQueue<>();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 3; i++) {

      threads.add(
          new Thread(
              () -> {
                queue.offer(1);
                queue.poll();
              }));
    }
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static long search(Model model, Simulator.Body test) {
    return new Simulator()
        .models(model)
        .progress(message -> {})
        .check(test)
        .assertPassed()
        .executions(model);
  }

  @Benchmark
  public void fencelineSc(Work work) {
    work.executions += search(Model.SC, ModelCheckers::offerThenPoll);
  }

  @Benchmark
  public void fencelineJava(Work work) {
    work.executions += search(Model.JAVA, ModelCheckers::offerThenPoll);
  }

  @Benchmark
  public void lincheck(Work work) {
    new ModelCheckingOptions()
        .iterations(1)
        .invocationsPerIteration(LINCHECK_SCHEDULES)
        .threads(3)
        .actorsPerThread(1)
        .actorsBefore(0)
        .actorsAfter(0)
        .check(Operations.class);
    work.executions += LINCHECK_SCHEDULES;
  }

  /** Store buffering under all five models, from reading the class file to the report. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public Object litmusSized() {
    return new Simulator()
        .check(
            () ->
                Simulator.inParallel(
                    () -> {
                      x = 1;
                      Simulator.outcome(y);
                    },
                    () -> {
                      y = 1;
                      Simulator.outcome(x);
                    }))
        .assertPassed();
  }

  /** 2.7 million executions in a heap that could not hold a dozen bytes for each. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  @Fork(value = 1, jvmArgs = "-Xmx32m")
  public void flatMemory(Work work) {
    work.executions +=
        search(Model.SC, () -> Simulator.inParallel(ModelCheckers::store, ModelCheckers::store));
  }

  private static void store() {
    for (int i = 0; i < STORES; i++) {
      x = i;
    }
  }
}
