package dev.fenceline.queue;

import com.google.errorprone.annotations.ThreadSafe;
import java.io.Serial;

/**
 * An {@link UnboundedQueue} for any number of producers and consumers.
 *
 * <pre>{@code
 * Queue<Runnable> tasks = new UnboundedMpmcQueue<>();
 * tasks.offer(task);            // from any thread
 * Runnable next = tasks.poll(); // from any thread; null if the queue is empty
 * }</pre>
 *
 * <p>{@code drain} and {@code pollInto} pay a CAS for each element, and another consumer may take
 * some from between theirs.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public final class UnboundedMpmcQueue<E> extends UnboundedQueue<E> {
  @Serial private static final long serialVersionUID = 1;

  static {
    Rehearsal.ofUnbounded(new UnboundedMpmcQueue<>());
  }

  /** Creates an empty queue. */
  public UnboundedMpmcQueue() {}

  @Override
  boolean hasSoleConsumer() {
    return false;
  }
}
