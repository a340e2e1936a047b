package dev.fenceline.queue;

import com.google.errorprone.annotations.ThreadSafe;
import java.io.Serial;

/**
 * An {@link UnboundedQueue} for any number of producers and one consumer, such as an event loop.
 *
 * <pre>{@code
 * Queue<Runnable> inbox = new UnboundedMpscQueue<>();
 * inbox.offer(task);            // from any thread
 * Runnable next = inbox.poll(); // on the event loop's thread only
 * }</pre>
 *
 * <p>A poll needs no atomic instruction. So a consumer that polls and then reads a producer's
 * volatile flag needs {@link dev.fenceline.core.Barriers#storeLoad} between the two.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public final class UnboundedMpscQueue<E> extends UnboundedQueue<E> {
  @Serial private static final long serialVersionUID = 1;

  static {
    Rehearsal.ofUnbounded(new UnboundedMpscQueue<>());
  }

  /** Creates an empty queue. */
  public UnboundedMpscQueue() {}

  @Override
  boolean hasSoleConsumer() {
    return true;
  }
}
