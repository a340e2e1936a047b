package dev.fenceline.bench.hosts;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.bench.VirtualThreads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/**
 * Serves requests, each a call of a host and then some work: on the benchmark's own threads, or ten
 * each on new virtual threads, whose start is part of the time.
 */
public abstract class Requests extends SpacedOperations {
  private static final int BATCH = 10_000;
  private static final int EACH_VIRTUAL = 10;

  @Param("false")
  public boolean virtual;

  /** Calls the host, and checks its answer, so that the compiler cannot drop the call. */
  abstract void call();

  private void serve() {
    call();
    work();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void run() throws ReflectiveOperationException, InterruptedException {
    if (virtual) {
      VirtualThreads.run(BATCH / EACH_VIRTUAL, EACH_VIRTUAL, this::serve);
    } else {
      VirtualThreads.repeat(BATCH, this::serve);
    }
  }
}
