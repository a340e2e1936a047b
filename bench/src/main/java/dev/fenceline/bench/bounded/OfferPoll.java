package dev.fenceline.bench.bounded;

import dev.fenceline.bench.Stopwatch;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Each thread offers and then polls. An operation is the pair. Only MPMC allows two threads. */
public class OfferPoll extends QueueBenchmark {
  @Benchmark
  public @Nullable Object run() {
    queue.offer(element);
    work();
    Object taken = queue.poll();
    work();
    return taken;
  }

  @Benchmark
  public @Nullable Object runTimed(Stopwatch watch) {
    watch.start();
    Object result = run();
    watch.stop();
    return result;
  }
}
