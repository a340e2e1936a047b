package dev.fenceline.queue;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
 * <p><b>Progress.</b> Wait-free, but for {@code size}, which is lock-free.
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
    Rehearsal.ofBounded(new SpscQueue<>(Rehearsal.CAPACITY));
  }

  /**
   * Creates an empty queue that holds exactly {@code capacity} elements.
   *
   * @throws IllegalArgumentException unless it is from 1 to 2<sup>30</sup> - 1
   */
  public SpscQueue(int capacity) {
    super(capacity);
  }

  @Override
  @CheckReturnValue
  public boolean offer(E element) {
    return SoleTail.offer(this, checkElement(element));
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

  @Override
  int fillUpTo(Supplier<? extends E> source, int limit) {
    return SoleTail.fill(this, source, limit);
  }

  @Override
  int drainUpTo(Consumer<? super E> action, int limit) {
    return SoleHead.drain(this, action, limit);
  }

  @Override
  int offerBatch(Object[] source, int offset, int length) {
    return SoleTail.offerFrom(this, source, offset, length);
  }

  @Override
  int pollBatch(Object[] target, int offset, int length) {
    return SoleHead.pollInto(this, target, offset, length);
  }

  @Override
  long end(long earlierHead) {
    return SoleHead.end(this, earlierHead);
  }
}
