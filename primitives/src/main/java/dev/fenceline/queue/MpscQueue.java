package dev.fenceline.queue;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.ring.SharedTail;
import dev.fenceline.queue.ring.SoleHead;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedQueue} for any number of producers and one consumer.
 *
 * <pre>{@code
 * Queue<Runnable> inbox = new MpscQueue<>(1000);
 * boolean accepted = inbox.offer(task); // from any thread
 * Runnable next = inbox.poll();         // on the event loop's thread only
 * }</pre>
 *
 * <p><b>Progress.</b> {@code offer} is lock-free while no {@code fill} runs. {@code poll} and
 * {@code peek} are <em>not</em> lock-free: if the first element's producer has claimed its slot and
 * not yet stored to it, they wait, spinning and then parking. {@code isEmpty}, {@code size} and
 * iterators never wait.
 *
 * <p><b>Flags.</b> Of a producer that inserts and then reads a volatile flag, and a consumer that
 * sets the flag and then calls {@code isEmpty} or {@code poll}, at least one sees the other, with
 * no barrier added. A consumer that polls and then reads a producer's flag does need {@link
 * dev.fenceline.core.Barriers#storeLoad} between the two.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public final class MpscQueue<E> extends BoundedQueue<E> {
  static {
    Rehearsal.ofBatches(new MpscQueue<>(Rehearsal.CAPACITY));
  }

  /**
   * Creates an empty queue that holds exactly {@code capacity} elements.
   *
   * @throws IllegalArgumentException unless it is from 1 to 2<sup>30</sup> - 1
   */
  public MpscQueue(int capacity) {
    super(capacity, /* hasSharedTail= */ true, /* hasSharedHead= */ false);
  }

  @Override
  @CheckReturnValue
  public boolean offer(E element) {
    return SharedTail.offer(this, Checks.element(element));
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
