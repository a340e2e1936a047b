package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue of fixed capacity that allocates nothing after it is created: what
 * {@link SpscQueue}, {@link MpscQueue} and {@link MpmcQueue} have in common. It refuses nulls.
 *
 * <pre>{@code
 * BoundedQueue<Event> events = new MpscQueue<>(1000);
 * if (!events.offer(event)) {         // any thread
 *   dropped.increment();
 * }
 * events.drain(this::handle, 64);     // the one consumer
 * }</pre>
 *
 * <p><b>Roles.</b> Producers call {@code offer}, {@code add}, {@code addAll}, {@code offerFrom} and
 * {@code fill}. Consumers call {@code poll}, {@code remove()}, {@code peek}, {@code element},
 * {@code pollInto}, {@code drain} and {@code clear}. Any thread may call the rest. Where a role is
 * for one thread, it may pass to another across any happens-before edge, such as a lock's; two at
 * once corrupt the queue, and nothing detects that.
 *
 * <p><b>Ordering.</b> {@code offer}, {@code poll}, {@code peek} and {@code isEmpty} are
 * linearizable: {@code offer} is false only if the queue is full, and {@code poll} null only if it
 * is empty. What a thread did before inserting an element happens-before whatever follows seeing it
 * in the queue. A batch is not atomic. Whatever walks the queue is <i>weakly consistent</i>: it
 * meets, once and in order, each element that is there throughout, and may meet others.
 *
 * <p><b>No interior removal.</b> {@code remove(Object)}, {@code removeIf}, {@code removeAll},
 * {@code retainAll} and the iterator's {@code remove} throw {@link UnsupportedOperationException}.
 * {@link MichaelScottQueue} supports them.
 *
 * <p><b>Pauses.</b> A thread that keeps losing races, or keeps catching up with the other end,
 * pauses for some microseconds, as long as the others then get much more done. A thread that must
 * wait for another spins and then parks, and keeps its interrupt status.
 *
 * <p><b>Memory.</b> A reference for each slot, where the slots are the least power of two
 * <em>above</em> the capacity, and about 480 bytes more. An element is released as it leaves.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the ring is accessed through handles, within the roles above
public abstract sealed class BoundedQueue<E> extends Ring<E>
    permits SpscQueue, MpscQueue, MpmcQueue {
  BoundedQueue(int capacity) {
    super(capacity);
  }

  /** Returns how many elements the queue can hold: exactly what its constructor was given. */
  public final int capacity() {
    return capacity;
  }

  /** Inserts an element at the tail, or returns false if the queue is full. */
  @Override
  @CheckReturnValue
  public abstract boolean offer(E element);

  /**
   * Inserts elements from {@code source} until the queue is full or {@code limit} have gone in, and
   * returns how many did. It calls {@code source} only when there is room, so no element is
   * dropped. If {@code source} throws, those that it gave before stay in the queue.
   *
   * <p>Other producers wait while {@code source} runs, and consumers may not see the batch until it
   * ends. So {@code source} should be quick, and must not wait for them.
   *
   * @throws IllegalArgumentException if {@code limit} is negative
   * @throws NullPointerException if {@code source} gives null
   * @throws IllegalStateException if {@code source} inserts into this queue
   */
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source, int limit) {
    Objects.requireNonNull(source, "source");
    return checkLimit(limit) == 0 ? 0 : fillUpTo(source, limit);
  }

  /** The same as {@code fill(source, capacity())}. */
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source) {
    return fill(source, capacity());
  }

  /**
   * Polls elements and passes them to {@code action}, until the queue is empty or {@code limit}
   * have been taken, and returns how many were. If {@code action} throws, the element that it was
   * given has left the queue and the rest remain. It may use the queue, and delays no other thread.
   *
   * @throws IllegalArgumentException if {@code limit} is negative
   */
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action, int limit) {
    Objects.requireNonNull(action, "action");
    return drainUpTo(action, checkLimit(limit));
  }

  /** The same as {@code drain(action, capacity())}, which ends however busy the producers are. */
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action) {
    return drain(action, capacity());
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
  public final int offerFrom(E[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Objects.requireNonNull(source, "source").length);
    return length == 0 ? 0 : offerBatch(source, offset, length);
  }

  /** The same as {@code offerFrom(source, 0, source.length)}. */
  @CheckReturnValue
  public final int offerFrom(E[] source) {
    return offerFrom(source, 0, Objects.requireNonNull(source, "source").length);
  }

  /**
   * Moves up to {@code length} elements from the head into {@code target}, from {@code offset} on,
   * and returns how many. It makes one claim for them all, and none of the caller's code runs
   * meanwhile. Zero means that the queue is empty, or that {@code length} is zero. The batch ends
   * before an element that a producer is still storing, or that {@code target} cannot hold. The
   * rest of {@code target} is untouched.
   *
   * @throws IndexOutOfBoundsException if the range is not within {@code target}
   * @throws ArrayStoreException if {@code target} cannot hold the first element, which then stays
   */
  @CheckReturnValue
  public final int pollInto(E[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Objects.requireNonNull(target, "target").length);
    return length == 0 ? 0 : pollBatch(target, offset, length);
  }

  /** The same as {@code pollInto(target, 0, target.length)}. */
  @CheckReturnValue
  public final int pollInto(E[] target) {
    return pollInto(target, 0, Objects.requireNonNull(target, "target").length);
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public final void clear() {
    drain(element -> {});
  }

  /** Returns how many elements the queue held at some instant of the call. */
  @Override
  public final int size() {
    return count();
  }

  /** Returns a weakly consistent iterator from head to tail, which meets no later insertion. */
  @Override
  public final Iterator<E> iterator() {
    return new WalkIterator<E, Walk<E>>(walk()) {
      @Override
      public void remove() {
        throw noInteriorRemoval();
      }
    };
  }

  /** Returns a weakly consistent, late-binding spliterator: ordered, non-null and concurrent. */
  @Override
  public final Spliterator<E> spliterator() {
    return new WalkSpliterator<>(this::walk);
  }

  /** Hands over each element that is still there when its turn comes. */
  @Override
  public final void forEach(Consumer<? super E> action) {
    walk().forEach(action);
  }

  @Override
  public final boolean contains(@Nullable Object sought) {
    return sought != null && walk().advanceTo(sought);
  }

  @Override
  public final String toString() {
    return walk().print(this);
  }

  private Walk<E> walk() {
    return new RingWalk<>(this);
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public final boolean remove(@Nullable Object sought) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public final boolean removeIf(Predicate<? super E> filter) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public final boolean removeAll(Collection<?> unwanted) {
    throw noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public final boolean retainAll(Collection<?> wanted) {
    throw noInteriorRemoval();
  }

  abstract int fillUpTo(Supplier<? extends E> source, int limit);

  abstract int drainUpTo(Consumer<? super E> action, int limit);

  abstract int offerBatch(Object[] source, int offset, int length);

  abstract int pollBatch(Object[] target, int offset, int length);

  static UnsupportedOperationException noInteriorRemoval() {
    return new UnsupportedOperationException("a bounded queue removes only from its head");
  }

  static <E> E checkElement(E element) {
    return Objects.requireNonNull(element, "a queue cannot hold null");
  }

  private static int checkLimit(int limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
    return limit;
  }
}
