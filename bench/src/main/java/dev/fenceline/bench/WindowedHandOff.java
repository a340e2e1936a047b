package dev.fenceline.bench;

import dev.fenceline.atomic.CasCounterArray;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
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
public abstract class WindowedHandOff extends SpacedOperations {
  private static final int WINDOW = 1 << 16;
  private static final int BATCH = 1 << 10;

  private final Object element = new Object();
  private final CasCounterArray consumed = new CasCounterArray(1);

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
  public void closeWindow() {
    consumed.set(0, 0);
  }

  protected final void produce(Queue<Object> queue, Moved moved, Control control) {
    if (++moved.count % BATCH == 0) {
      while (moved.count - consumed.get(0) > WINDOW && !control.stopMeasurement) {
        Thread.onSpinWait();
      }
    }
    queue.offer(element);
    work();
  }

  protected final @Nullable Object consume(Queue<Object> queue, Moved moved, Control control) {
    Object taken = Polling.take(queue, control);
    if (++moved.count % BATCH == 0) {
      consumed.lazySet(0, moved.count);
    }
    work();
    return taken;
  }
}
