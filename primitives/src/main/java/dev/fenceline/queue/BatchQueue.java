package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A queue that moves elements in batches too: a {@link BoundedQueue} or an {@link UnboundedQueue}.
 *
 * <pre>{@code
 * BatchQueue<Event> events = limit > 0 ? new MpscQueue<>(limit) : new UnboundedMpscQueue<>();
 * int accepted = events.offerFrom(burst);
 * events.drain(this::handle, 64);
 * }</pre>
 *
 * @param <E> the type of the elements
 * @since 0.2.0
 */
@ThreadSafe
public interface BatchQueue<E> extends Queue<E> {
  /**
   * Inserts elements from {@code source} until the queue is full or {@code limit} have gone in, and
   * returns how many did. It calls {@code source} only when there is room, so no element is
   * dropped. If {@code source} throws, those that it gave before stay in the queue.
   *
   * <p>In a {@link BoundedQueue}, other producers wait while {@code source} runs, and consumers may
   * not see the batch until it ends. So {@code source} should be quick, and must not wait for them.
   *
   * @throws IllegalArgumentException if {@code limit} is negative
   * @throws NullPointerException if {@code source} gives null
   * @throws IllegalStateException if {@code source} inserts into this queue, and that is bounded
   */
  @CanIgnoreReturnValue
  int fill(Supplier<? extends E> source, int limit);

  /** The same as {@link #fill(Supplier, int)}, up to the capacity, or 1,024 if there is none. */
  @CanIgnoreReturnValue
  int fill(Supplier<? extends E> source);

  /**
   * Polls elements and passes them to {@code action}, until the queue is empty or {@code limit}
   * have been taken, and returns how many were. If {@code action} throws, the element that it was
   * given has left the queue and the rest remain. It may use the queue, and delays no other thread.
   * On a queue with one consumer, the caller is that consumer until this returns.
   *
   * @throws IllegalArgumentException if {@code limit} is negative
   */
  @CanIgnoreReturnValue
  int drain(Consumer<? super E> action, int limit);

  /** Drains all that are there, and perhaps later ones, but ends however busy the producers are. */
  @CanIgnoreReturnValue
  int drain(Consumer<? super E> action);

  /**
   * Inserts as many elements as there is room for, of the {@code length} that {@code source} has
   * from {@code offset} on, and returns how many. They go in together, with one claim, and none of
   * the caller's code runs meanwhile. Zero means that the queue is full, or that {@code length} is
   * zero. Room that a consumer is just making may be left out. Nobody may write to that part of
   * {@code source} during the call.
   *
   * @throws IndexOutOfBoundsException if the range is not within {@code source}
   * @throws NullPointerException if an element that would go in is null; none goes in then
   */
  @CheckReturnValue
  int offerFrom(E[] source, int offset, int length);

  /** The same as {@code offerFrom(source, 0, source.length)}. */
  @CheckReturnValue
  default int offerFrom(E[] source) {
    return offerFrom(source, 0, Objects.requireNonNull(source, "source").length);
  }

  /**
   * Moves up to {@code length} elements from the head into {@code target}, from {@code offset} on,
   * and returns how many. A {@link BoundedQueue} makes one claim for them all. None of the caller's
   * code runs meanwhile. Zero means that the queue is empty, or that {@code length} is zero. The
   * batch ends before an element that a producer is still storing, or that {@code target} cannot
   * hold. The rest of {@code target} is untouched.
   *
   * @throws IndexOutOfBoundsException if the range is not within {@code target}
   * @throws ArrayStoreException if {@code target} cannot hold the first element, which then stays
   */
  @CheckReturnValue
  int pollInto(E[] target, int offset, int length);

  /** The same as {@code pollInto(target, 0, target.length)}. */
  @CheckReturnValue
  default int pollInto(E[] target) {
    return pollInto(target, 0, Objects.requireNonNull(target, "target").length);
  }
}
