package dev.fenceline.bench.bounded;

import dev.fenceline.bench.Polling;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.infra.Control;

/** One thread offers and another polls. Only what succeeds counts. */
public class HandOff extends QueueBenchmark {
  @Benchmark
  @Group("run")
  public void producer(Control control) {
    put(queue, control);
    work();
  }

  @Benchmark
  @Group("run")
  public @Nullable Object consumer(Control control) {
    work();
    return Polling.take(queue, control);
  }
}
