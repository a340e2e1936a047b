package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.queue.MichaelScottQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Control;

/**
 * One thread produces and another consumes. The consumer's score is elements delivered: a poll of
 * an empty queue counts for nothing. The producer stays within a window of the consumer, or an
 * unbounded queue would measure the collector and then run out of memory.
 */
public class QueueHandOff extends SpacedOperations {
  private static final int WINDOW = 1 << 16;
  private static final int BATCH = 1 << 10;

  private final Object element = new Object();
  private final CasCounterArray consumed = new CasCounterArray(1);

  private final Queue<Object> ours = new MichaelScottQueue<>();
  private final Queue<Object> theirs = new ConcurrentLinkedQueue<>();

  /** How many elements one thread has moved in this iteration. */
  @State(Scope.Thread)
  public static class Moved {
    long count;

    @Setup(Level.Iteration)
    public void reset() {
      count = 0;
    }
  }

  @Setup(Level.Iteration)
  public void startEmpty() {
    ours.clear();
    theirs.clear();
    consumed.set(0, 0);
  }

  @Benchmark
  @Group("fenceline")
  public void fencelineProducer(Moved moved, Control control) {
    produce(ours, moved, control);
  }

  @Benchmark
  @Group("fenceline")
  public @Nullable Object fencelineConsumer(Moved moved, Control control) {
    return consume(ours, moved, control);
  }

  @Benchmark
  @Group("jdk")
  public void jdkProducer(Moved moved, Control control) {
    produce(theirs, moved, control);
  }

  @Benchmark
  @Group("jdk")
  public @Nullable Object jdkConsumer(Moved moved, Control control) {
    return consume(theirs, moved, control);
  }

  private void produce(Queue<Object> queue, Moved moved, Control control) {
    if (++moved.count % BATCH == 0) {
      while (moved.count - consumed.get(0) > WINDOW && !control.stopMeasurement) {
        Thread.onSpinWait();
      }
    }
    queue.offer(element);
    work();
  }

  private @Nullable Object consume(Queue<Object> queue, Moved moved, Control control) {
    Object taken = Polling.take(queue, control);
    if (++moved.count % BATCH == 0) {
      consumed.lazySet(0, moved.count);
    }
    work();
    return taken;
  }
}
