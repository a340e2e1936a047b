package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A queue that moves elements in batches too, and removes only from its head. */
abstract class BatchQueue<E> extends WalkedQueue<E> {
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
  public int fill(Supplier<? extends E> source, int limit) {
    Objects.requireNonNull(source, "source");
    return checkLimit(limit) == 0 ? 0 : fillUpTo(source, limit);
  }

  /**
   * Polls elements and passes them to {@code action}, until the queue is empty or {@code limit}
   * have been taken, and returns how many were. If {@code action} throws, the element that it was
   * given has left the queue and the rest remain. It may use the queue, and delays no other thread.
   *
   * @throws IllegalArgumentException if {@code limit} is negative
   */
  @CanIgnoreReturnValue
  public int drain(Consumer<? super E> action, int limit) {
    Objects.requireNonNull(action, "action");
    return drainUpTo(action, checkLimit(limit));
  }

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
  public int offerFrom(E[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Objects.requireNonNull(source, "source").length);
    return length == 0 ? 0 : offerBatch(source, offset, length);
  }

  /** The same as {@code offerFrom(source, 0, source.length)}. */
  @CheckReturnValue
  public int offerFrom(E[] source) {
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
  public int pollInto(E[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Objects.requireNonNull(target, "target").length);
    return length == 0 ? 0 : pollBatch(target, offset, length);
  }

  /** The same as {@code pollInto(target, 0, target.length)}. */
  @CheckReturnValue
  public int pollInto(E[] target) {
    return pollInto(target, 0, Objects.requireNonNull(target, "target").length);
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean remove(@Nullable Object sought) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean retainAll(Collection<?> wanted) {
    throw noInteriorRemoval();
  }

  abstract int fillUpTo(Supplier<? extends E> source, int limit);

  abstract int drainUpTo(Consumer<? super E> action, int limit);

  abstract int offerBatch(Object[] source, int offset, int length);

  abstract int pollBatch(Object[] target, int offset, int length);

  static UnsupportedOperationException noInteriorRemoval() {
    return new UnsupportedOperationException("this queue removes only from its head");
  }

  /** Returns a weakly consistent iterator from head to tail, which meets no later insertion. */
  @Override
  public Iterator<E> iterator() {
    return new WalkIterator<>(walk(), null);
  }

  private static int checkLimit(int limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
    return limit;
  }
}
