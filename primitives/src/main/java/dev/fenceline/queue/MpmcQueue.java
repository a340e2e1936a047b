package dev.fenceline.queue;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.ring.SharedHead;
import dev.fenceline.queue.ring.SharedTail;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedQueue} for any number of producers and consumers.
 *
 * <pre>{@code
 * Queue<Job> jobs = new MpmcQueue<>(1000);
 * boolean accepted = jobs.offer(job); // from any thread
 * Job next = jobs.poll();             // from any thread
 * }</pre>
 *
 * <p><b>Progress.</b> It is <em>not</em> lock-free. {@code poll} and {@code peek} wait for a
 * producer that has claimed the first slot and not yet stored to it, and a producer waits for a
 * consumer that took its slot's last element and has not yet cleared it. They spin and then park.
 * {@code isEmpty}, {@code size} and iterators never wait.
 *
 * <p><b>Flags.</b> Both ends are ordered with volatile accesses. Of a thread that inserts or polls
 * and then reads a volatile flag, and one that sets the flag and then looks at the queue, at least
 * one sees the other, with no barrier added.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
public final class MpmcQueue<E> extends BoundedQueue<E> {
  static {
    Rehearsal.ofBatches(new MpmcQueue<>(Rehearsal.CAPACITY));
  }

  /**
   * Creates an empty queue that holds exactly {@code capacity} elements.
   *
   * @throws IllegalArgumentException unless it is from 1 to 2<sup>30</sup> - 1
   */
  public MpmcQueue(int capacity) {
    super(capacity, /* hasSharedTail= */ true, /* hasSharedHead= */ true);
  }

  @Override
  @CheckReturnValue
  public boolean offer(E element) {
    return SharedTail.offer(this, Checks.element(element));
  }

  @Override
  public @Nullable E poll() {
    return SharedHead.poll(this);
  }

  @Override
  public @Nullable E peek() {
    return SharedHead.peek(this);
  }

  @Override
  public boolean isEmpty() {
    return SharedHead.isEmpty(this);
  }
}
