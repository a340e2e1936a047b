package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.common.WalkIterator;
import dev.fenceline.queue.common.WalkSpliterator;
import dev.fenceline.queue.ring.Ring;
import dev.fenceline.queue.ring.RingWalk;
import dev.fenceline.queue.ring.SharedHead;
import dev.fenceline.queue.ring.SharedTail;
import dev.fenceline.queue.ring.SoleHead;
import dev.fenceline.queue.ring.SoleTail;
import java.util.Collection;
import java.util.Iterator;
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
 * for one thread, it may pass to another across any happens-before edge, such as a lock's; calls of
 * two threads that overlap throw {@link IllegalStateException}. As with {@code
 * ConcurrentModificationException}, that is on a best-effort basis: it finds the bug, but may be
 * too late to keep the queue whole.
 *
 * <p><b>Ordering.</b> {@code offer}, {@code poll}, {@code peek} and {@code isEmpty} are
 * linearizable: {@code offer} is false only if the queue is full, and {@code poll} null only if it
 * is empty. What a thread did before inserting an element happens-before whatever follows seeing it
 * in the queue. A batch is not atomic. {@code size}, {@code toArray} and {@code toString} show the
 * queue as it was at one instant. An iterator or a stream is <i>weakly consistent</i>: it meets,
 * once and in order, each element that is there throughout, and may meet others.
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
 * <em>above</em> the capacity, and about 500 bytes more. An element is released as it leaves, or by
 * the end of the {@code drain} that took it.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the ring is accessed through handles, within the roles above
public abstract sealed class BoundedQueue<E> extends Ring<E> implements BatchQueue<E>
    permits SpscQueue, MpscQueue, MpmcQueue {
  BoundedQueue(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
    super(capacity, hasSharedTail, hasSharedHead);
  }

  /** Returns how many elements the queue can hold: exactly what its constructor was given. */
  public final int capacity() {
    return capacityOf(this);
  }

  /** Inserts an element at the tail, or returns false if the queue is full. */
  @Override
  @CheckReturnValue
  public abstract boolean offer(E element);

  /** The same as {@code fill(source, capacity())}. */
  @Override
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source) {
    return fill(source, capacity());
  }

  /** The same as {@code drain(action, capacity())}, which ends however busy the producers are. */
  @Override
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action) {
    return drain(action, capacity());
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public final void clear() {
    drain(element -> {});
  }

  /** Returns how many elements the queue held at some instant of the call. */
  @Override
  public final int size() {
    return RingWalk.size(this);
  }

  @Override
  @CanIgnoreReturnValue
  public int fill(Supplier<? extends E> source, int limit) {
    if (!Checks.hasWork(source, "source", limit)) {
      return 0;
    }
    return hasSoleProducer()
        ? SoleTail.fill(this, source, limit)
        : SharedTail.fill(this, source, limit);
  }

  @Override
  @CanIgnoreReturnValue
  public int drain(Consumer<? super E> action, int limit) {
    if (!Checks.hasWork(action, "action", limit)) {
      return 0;
    }
    return hasSoleConsumer()
        ? SoleHead.drain(this, action, limit)
        : SharedHead.drain(this, action, limit);
  }

  @Override
  @CheckReturnValue
  public int offerFrom(E[] source, int offset, int length) {
    if (!Checks.hasWork(source, "source", offset, length)) {
      return 0;
    }
    return hasSoleProducer()
        ? SoleTail.offerFrom(this, source, offset, length)
        : SharedTail.offerFrom(this, source, offset, length);
  }

  @Override
  @CheckReturnValue
  public int pollInto(E[] target, int offset, int length) {
    if (!Checks.hasWork(target, "target", offset, length)) {
      return 0;
    }
    return hasSoleConsumer()
        ? SoleHead.pollInto(this, target, offset, length)
        : SharedHead.pollInto(this, target, offset, length);
  }

  @Override
  public boolean contains(@Nullable Object sought) {
    return walk().finds(sought);
  }

  /**
   * Returns a weakly consistent iterator from head to tail, which ends however busy the queue is.
   */
  @Override
  public Iterator<E> iterator() {
    return new WalkIterator<>(walk(), null);
  }

  /** Returns a weakly consistent, late-binding spliterator: ordered, non-null and concurrent. */
  @Override
  public Spliterator<E> spliterator() {
    return new WalkSpliterator<>(this::walk);
  }

  /** Hands over each element that is still there when its turn comes. */
  @Override
  public void forEach(Consumer<? super E> action) {
    walk().forEach(action);
  }

  @Override
  public String toString() {
    return walk().print(this);
  }

  /** Returns the elements that the queue held at some instant of the call. */
  @Override
  public Object[] toArray() {
    return walk().rest().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return walk().rest().toArray(array);
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean remove(@Nullable Object sought) {
    throw Checks.noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw Checks.noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    throw Checks.noInteriorRemoval();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public boolean retainAll(Collection<?> wanted) {
    throw Checks.noInteriorRemoval();
  }

  private boolean hasSoleProducer() {
    return this instanceof SpscQueue;
  }

  private boolean hasSoleConsumer() {
    return !(this instanceof MpmcQueue);
  }

  private Walk<E> walk() {
    return new RingWalk<>(this);
  }
}
