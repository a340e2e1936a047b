package dev.fenceline.queue;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.queue.chunked.BoundedChunks;
import dev.fenceline.queue.chunked.ChunkHead;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.waiting.WaitQueue;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out blocking queue, bounded or not; stands in for {@code LinkedBlockingQueue}.
 * It refuses nulls.
 *
 * <pre>{@code
 * ExecutorService pool = new ThreadPoolExecutor(8, 8, 1, MINUTES, new ParkingQueue<>(10_000));
 * }</pre>
 *
 * <p><b>Ordering.</b> Inserting, taking, {@code peek}, {@code isEmpty} and {@code remove(Object)}
 * are linearizable, and are ordered with volatile accesses. What a thread did before inserting an
 * element happens-before whatever follows seeing it in the queue. Bulk operations are not atomic.
 * {@code size}, {@code toArray} and {@code toString} show the queue as it was at one instant. An
 * iterator or a stream is <i>weakly consistent</i>: it meets, once and in order, each element that
 * is there throughout, and may meet those that come or go.
 *
 * <p><b>Progress.</b> {@code offer} and {@code poll} take no lock, even to wake a thread. One
 * waiter spins for some microseconds, for as long as that has lately paid; the rest park at once,
 * and are woken in order. Newcomers may get in ahead, but once the first in line has been passed
 * over 32 times, they queue behind it. A {@code ForkJoinPool} makes up for a worker that blocks in
 * {@code put} or {@code take}. Removals from the middle take turns with each other and with {@code
 * toArray}. While {@link #drainTo} is giving an element to its collection, whoever would take that
 * element waits. A thread that keeps losing races, or keeps catching up with the other end, pauses
 * for some microseconds, as long as the others then get much more done.
 *
 * <p><b>Memory.</b> About 4.5 bytes an element, in arrays of up to 128, and one or two kilobytes
 * more, whatever the capacity. After removals from the middle it is up to about 30 bytes for each
 * element that stays.
 *
 * @param <E> the type of the elements
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the fields would be final if readObject could assign those
public class ParkingQueue<E> extends RemovableQueue<E> implements BlockingQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Form 1 has no fields. The state is not transient, or Gson and its kin would drop it. */
  @Serial
  @SuppressWarnings("UnusedVariable") // read by serialization
  private static final ObjectStreamField[] serialPersistentFields = {};

  private BoundedChunks<E> chunks;
  private WaitQueue takers;
  private WaitQueue putters;

  static {
    ParkingQueue<Object> queue = new ParkingQueue<>(Rehearsal.CAPACITY);
    Rehearsal.ofParking(queue);
    queue.takers.rehearse();
  }

  /** Creates an empty queue whose capacity is {@code Integer.MAX_VALUE}. */
  public ParkingQueue() {
    this(Integer.MAX_VALUE);
  }

  /**
   * Creates an empty queue that holds exactly {@code capacity} elements.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public ParkingQueue(int capacity) {
    if (capacity <= 0) {
      throw new IllegalArgumentException("capacity must be positive, but is " + capacity);
    }
    build(capacity);
    Barriers.storeStore(); // keeps the fields ahead of the store that publishes this queue
  }

  /**
   * Creates a queue of the given elements, in their iteration order, whose capacity is {@code
   * Integer.MAX_VALUE}.
   *
   * @throws NullPointerException if one of them is null
   */
  public ParkingQueue(Collection<? extends E> elements) {
    this();
    for (E element : elements) {
      if (!insert(Checks.element(element))) {
        throw new IllegalStateException("there are more elements than a queue can hold");
      }
    }
    Barriers.storeStore(); // as above
  }

  private void build(int capacity) {
    takers = new Takers();
    Putters room = new Putters();
    putters = room;
    chunks = new BoundedChunks<>(capacity, room);
  }

  private final class Takers extends WaitQueue {
    @Override
    protected boolean isReady() {
      return !chunks.isEmpty();
    }

    @Override
    protected @Nullable Object attempt(@Nullable Object nothing) {
      return chunks.poll();
    }
  }

  private final class Putters extends WaitQueue implements Runnable {
    @Override
    protected boolean isReady() {
      return chunks.hasRoom();
    }

    @Override
    @SuppressWarnings("unchecked")
    protected @Nullable Object attempt(@Nullable Object element) {
      return element != null && chunks.offer((E) element) ? element : null;
    }

    /** Follows a removal from the middle. */
    @Override
    public void run() {
      signal();
    }
  }

  // No operation calls another public one, which a subclass may have overridden.

  /** Inserts an element at the tail, or returns false if the queue is full. */
  @Override
  public boolean offer(E element) {
    return insert(Checks.element(element));
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return insertWithin(Checks.element(element), unit.toNanos(timeout));
  }

  @Override
  public void put(E element) throws InterruptedException {
    insertWithin(Checks.element(element), WaitQueue.FOREVER);
  }

  private boolean insert(E element) {
    if (!chunks.offer(element)) {
      return false;
    }
    takers.signal();
    return true;
  }

  @CanIgnoreReturnValue
  private boolean insertWithin(E element, long nanos) throws InterruptedException {
    boolean isIn = putters.admitsNewcomer() && chunks.offer(element);
    if (!isIn && putters.await(element, nanos) == null) {
      return false;
    }
    takers.signal();
    return true;
  }

  @Override
  public @Nullable E poll() {
    return taken(chunks.poll());
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return takeWithin(unit.toNanos(timeout));
  }

  @Override
  @SuppressWarnings("NullAway") // only a timeout gives null
  public E take() throws InterruptedException {
    return takeWithin(WaitQueue.FOREVER);
  }

  private @Nullable E takeWithin(long nanos) throws InterruptedException {
    Object element = takers.admitsNewcomer() ? chunks.poll() : null;
    return taken(element != null ? element : takers.await(null, nanos));
  }

  @SuppressWarnings("unchecked")
  private @Nullable E taken(@Nullable Object element) {
    if (element != null) {
      putters.signal();
    }
    return (E) element;
  }

  @Override
  public @Nullable E peek() {
    return chunks.peek();
  }

  @Override
  public boolean isEmpty() {
    return chunks.isEmpty();
  }

  /** Returns how many elements the queue held at some instant of the call, without a walk. */
  @Override
  public int size() {
    return chunks.size();
  }

  /** Returns the capacity less the {@link #size}. */
  @Override
  public int remainingCapacity() {
    return chunks.capacity() - chunks.size();
  }

  @Override
  @CanIgnoreReturnValue
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  /**
   * Moves up to {@code limit} elements to a collection, and about no more than there were when the
   * call began. If the collection throws, the element that it refused is still at the head.
   *
   * @throws IllegalArgumentException if {@code target} is this queue
   * @throws IllegalStateException if {@code target} takes from this queue meanwhile
   */
  @Override
  @CanIgnoreReturnValue
  public int drainTo(Collection<? super E> target, int limit) {
    if (Objects.requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("a queue cannot be drained to itself");
    }
    long most = Math.min(limit, ChunkHead.backlog(chunks));
    int moved = 0;
    for (; moved < most && chunks.moveFirstTo(target); moved++) {
      putters.signal();
    }
    return moved;
  }

  /** Discards every element that was there when the call began, and perhaps some later ones. */
  @Override
  public void clear() {
    chunks.clear();
    putters.signal();
  }

  /** Returns a weakly consistent iterator, from head to tail, that supports {@code remove}. */
  @Override
  public Iterator<E> iterator() {
    return chunks.iterator();
  }

  @Override
  final Walk<E> boundedWalk() {
    return chunks.boundedWalk();
  }

  @Override
  final Walk<E> openWalk() {
    return chunks.openWalk();
  }

  @Override
  final Walk<E> bulkWalk() {
    return boundedWalk();
  }

  /**
   * Writes the serial form.
   *
   * @serialData the capacity, an {@code int}; the elements from head to tail; then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(chunks.capacity());
    boundedWalk().writeTo(out);
  }

  @Serial
  @SuppressWarnings("unchecked")
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int capacity = in.readInt();
    if (capacity <= 0) {
      throw new InvalidObjectException("capacity must be positive, but is " + capacity);
    }
    build(capacity); // before the elements, which may refer to this queue
    for (Object element = in.readObject(); element != null; element = in.readObject()) {
      if (!insert((E) element)) {
        throw new InvalidObjectException("more elements than the capacity of " + capacity);
      }
    }
  }
}
