package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.queue.chunked.ChunkConsumer;
import dev.fenceline.queue.chunked.ChunkHead;
import dev.fenceline.queue.chunked.ChunkTail;
import dev.fenceline.queue.chunked.ChunkWalk;
import dev.fenceline.queue.chunked.Chunks;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.common.WalkIterator;
import dev.fenceline.queue.common.WalkSpliterator;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue of any length, in linked arrays: what {@link UnboundedMpscQueue} and
 * {@link UnboundedMpmcQueue} have in common. It refuses nulls.
 *
 * <pre>{@code
 * UnboundedQueue<Runnable> inbox = new UnboundedMpscQueue<>();
 * inbox.offer(task);               // any thread
 * inbox.drain(Runnable::run, 64);  // the one consumer
 * }</pre>
 *
 * <p><b>Roles</b> are as in a {@link BoundedQueue}, and there is likewise no interior removal.
 *
 * <p><b>Ordering.</b> {@code offer}, {@code offerFrom}, {@code poll}, {@code peek} and {@code
 * isEmpty} are linearizable. What a thread did before inserting an element happens-before whatever
 * follows seeing it in the queue. Of a producer that inserts and then reads a volatile flag, and a
 * consumer that sets the flag and then calls {@code isEmpty} or {@code poll}, at least one sees the
 * other. {@code size}, {@code toArray} and {@code toString} show the queue as it was at one
 * instant. An iterator or a stream is <i>weakly consistent</i>: it meets, once and in order, each
 * element that is there throughout, and may meet others.
 *
 * <p><b>Progress.</b> Lock-free: nobody ever waits for anybody. A thread that keeps losing races,
 * or a consumer that keeps catching up, pauses for some microseconds, as long as the others then
 * get much more done.
 *
 * <p><b>Memory.</b> About 4.5 bytes an element, in arrays of up to 128, or up to 16 where long
 * batches alternate with short ones; and at most about a kilobyte more. An element is released as
 * it leaves, and an array once the head has passed it.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the chunks are accessed through handles, within the roles above
public abstract sealed class UnboundedQueue<E> extends Chunks<E>
    implements BatchQueue<E>, Serializable permits UnboundedMpscQueue, UnboundedMpmcQueue {
  @Serial private static final long serialVersionUID = 1;

  private static final int FILL_LIMIT = 1024;

  UnboundedQueue() {}

  abstract boolean hasSoleConsumer();

  /** Inserts an element at the tail. Always returns true, since there is always room. */
  @Override
  @CanIgnoreReturnValue
  public final boolean offer(E element) {
    ChunkTail.offer(this, Checks.element(element));
    return true;
  }

  @Override
  public final @Nullable E poll() {
    return ChunkConsumer.poll(this, hasSoleConsumer());
  }

  @Override
  public final @Nullable E peek() {
    return ChunkHead.peek(this, hasSoleConsumer());
  }

  @Override
  public final boolean isEmpty() {
    return peek() == null;
  }

  /** Returns how many elements the queue held at some instant of the call, without a walk. */
  @Override
  public final int size() {
    return clamp(ChunkWalk.size(this, hasSoleConsumer()));
  }

  /** The same as {@code fill(source, 1024)}. */
  @Override
  @CanIgnoreReturnValue
  public final int fill(Supplier<? extends E> source) {
    return fill(source, FILL_LIMIT);
  }

  @Override
  @CanIgnoreReturnValue
  public int fill(Supplier<? extends E> source, int limit) {
    if (Checks.hasWork(source, "source", limit)) {
      ChunkTail.fill(this, source, limit);
    }
    return limit;
  }

  /** Drains about as many as there are, and so ends however busy the producers are. */
  @Override
  @CanIgnoreReturnValue
  public final int drain(Consumer<? super E> action) {
    return drain(action, clamp(ChunkHead.backlog(this)));
  }

  @Override
  @CanIgnoreReturnValue
  public int drain(Consumer<? super E> action, int limit) {
    return Checks.hasWork(action, "action", limit)
        ? ChunkConsumer.drain(this, hasSoleConsumer(), action, limit)
        : 0;
  }

  @Override
  @CheckReturnValue
  public int offerFrom(E[] source, int offset, int length) {
    if (Checks.hasWork(source, "source", offset, length)) {
      ChunkTail.offerAll(this, source, offset, length);
    }
    return length;
  }

  @Override
  @CheckReturnValue
  public int pollInto(E[] target, int offset, int length) {
    return Checks.hasWork(target, "target", offset, length)
        ? ChunkConsumer.pollInto(this, hasSoleConsumer(), target, offset, length)
        : 0;
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public final void clear() {
    for (long left = ChunkHead.backlog(this); left > 0 && poll() != null; left--) {}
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

  private Walk<E> walk() {
    return new ChunkWalk<>(this, hasSoleConsumer());
  }

  private static int clamp(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /**
   * Writes the serial form.
   *
   * @serialData the elements from head to tail, then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    walk().writeTo(out);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();

    for (Object element = in.readObject(); element != null; element = in.readObject()) {
      ChunkTail.offer(this, element);
    }
  }
}
