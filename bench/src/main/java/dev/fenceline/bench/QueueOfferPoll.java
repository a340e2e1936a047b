package dev.fenceline.bench;

import dev.fenceline.queue.MichaelScottQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** Each thread offers to one queue and then polls it. An operation is the pair. */
public class QueueOfferPoll extends SpacedOperations {
  private final Object element = new Object();

  private final Queue<Object> ours = new MichaelScottQueue<>();
  private final Queue<Object> theirs = new ConcurrentLinkedQueue<>();

  @Benchmark
  public @Nullable Object fenceline() {
    return offerThenPoll(ours);
  }

  @Benchmark
  public @Nullable Object jdk() {
    return offerThenPoll(theirs);
  }

  @Benchmark
  public @Nullable Object fencelineTimed(Stopwatch watch) {
    watch.start();
    Object result = fenceline();
    watch.stop();
    return result;
  }

  @Benchmark
  public @Nullable Object jdkTimed(Stopwatch watch) {
    watch.start();
    Object result = jdk();
    watch.stop();
    return result;
  }

  private @Nullable Object offerThenPoll(Queue<Object> queue) {
    queue.offer(element);
    work();
    Object taken = queue.poll();
    work();
    return taken;
  }
}
