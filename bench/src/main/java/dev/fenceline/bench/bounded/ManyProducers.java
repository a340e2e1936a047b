package dev.fenceline.bench.bounded;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.GroupThreads;
import org.openjdk.jmh.infra.Control;

/** Two threads offer and one polls. Whoever cannot go on yields, since CPUs may be too few. */
@SuppressWarnings("ThreadPriorityCheck")
public class ManyProducers extends QueueBenchmark {
  @Benchmark
  @Group("run")
  @GroupThreads(2)
  public void producer(Control control) {
    while (!queue.offer(element) && !control.stopMeasurement) {
      Thread.yield();
    }
    work();
  }

  @Benchmark
  @Group("run")
  public @Nullable Object consumer(Control control) {
    Object taken = queue.poll();
    while (taken == null && !control.stopMeasurement) {
      Thread.yield();
      taken = queue.poll();
    }
    return taken;
  }
}
