package dev.fenceline.queue;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.ring.SoleHead;
import dev.fenceline.queue.ring.SoleTail;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedQueue} for one producer and one consumer.
 *
 * <pre>{@code
 * Queue<Frame> frames = new SpscQueue<>(100);
 * boolean accepted = frames.offer(frame); // on the decoder's thread only
 * Frame next = frames.poll();             // on the renderer's thread only
 * }</pre>
 *
 * <p><b>Progress.</b> Wait-free, but for {@code size} and the walks, which are lock-free.
 *
 * <p><b>Flags.</b> Neither end is a full barrier. A producer that offers and then reads a volatile
 * "parked" flag needs {@link dev.fenceline.core.Barriers#storeLoad} between the two, or the
 * consumer may park beside an element. So does a consumer that polls and then reads the producer's
 * flag. The side that sets its flag and then looks at the queue needs nothing.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public final class SpscQueue<E> extends BoundedQueue<E> {
  static {
    Rehearsal.ofBatches(new SpscQueue<>(Rehearsal.CAPACITY));
  }

  /**
   * Creates an empty queue that holds exactly {@code capacity} elements.
   *
   * @throws IllegalArgumentException unless it is from 1 to 2<sup>30</sup> - 1
   */
  public SpscQueue(int capacity) {
    super(capacity, /* hasSharedTail= */ false, /* hasSharedHead= */ false);
  }

  @Override
  @CheckReturnValue
  public boolean offer(E element) {
    return SoleTail.offer(this, Checks.element(element));
  }

  @Override
  public @Nullable E poll() {
    return SoleHead.poll(this);
  }

  @Override
  public @Nullable E peek() {
    return SoleHead.peek(this);
  }

  @Override
  public boolean isEmpty() {
    return SoleHead.isEmpty(this);
  }
}
