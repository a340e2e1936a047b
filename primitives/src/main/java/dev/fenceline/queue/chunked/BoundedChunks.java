package dev.fenceline.queue.chunked;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Pacing;
import dev.fenceline.queue.common.Slots;
import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.common.WalkIterator;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@link Chunks} with a capacity and removal from the middle: a blocking queue, less its waiting.
 *
 * @param <E> the type of the elements
 */
public final class BoundedChunks<E> extends Chunks<E> {
  /** A late store can move it back, which only costs a look at the head. */
  private static final VarHandle HORIZON = word(ChunkLayout.Tail.class, "horizon");

  private final int capacity;
  private final Removals removals = new Removals();
  private final Runnable onRemoval;

  /** Creates an empty queue, which runs {@code onRemoval} after each removal from the middle. */
  public BoundedChunks(int capacity, Runnable onRemoval) {
    super(SparseChunk.first());
    this.capacity = capacity;
    this.onRemoval = onRemoval;
    horizon = capacity;
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  long departures() {
    return super.departures() + removals.count();
  }

  /** Looks at the head only if the room that it left last time is used up. */
  @Override
  public boolean offer(E element) {
    long known = (long) HORIZON.getOpaque(this);
    Barriers.acquire(); // pairs with offerBeyond(): we too find those elements gone
    return ChunkTail.offerBefore(this, element, known) || offerBeyond(element, known);
  }

  private boolean offerBeyond(E element, long reached) {
    for (long limit = reached; ; ) {
      long further = departures() + capacity;
      if (further <= limit) {
        return false;
      }
      Barriers.release();
      HORIZON.setOpaque(this, further);
      if (Pacing.isClose(further - limit, capacity)) {
        PACING.producerCaughtUp(this, capacity);
      }
      if (ChunkTail.offerBefore(this, element, further)) {
        return true;
      }
      limit = further;
    }
  }

  public boolean hasRoom() {
    return ChunkTail.end(this) - departures() < capacity;
  }

  @Override
  public @Nullable E poll() {
    return ChunkHead.poll(this, false, null);
  }

  @Override
  public @Nullable E peek() {
    return ChunkHead.peek(this, false);
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  @Override
  public int size() {
    return (int) count(false, null);
  }

  @Override
  public void clear() {
    for (long left = ChunkHead.backlog(this); left > 0 && poll() != null; left--) {}
  }

  /**
   * Moves the first element to a collection, and returns false if there is none. If the collection
   * throws, the element stays.
   */
  @SuppressWarnings("unchecked")
  public boolean moveFirstTo(Collection<? super E> target) {
    while (true) {
      long start = ChunkHead.start(this);
      Chunk chunk = headChunk;
      int index = chunk.indexOf(start);
      Object slot = chunk.settled(index);
      if (slot == null) {
        return false;
      } else if (!(slot instanceof Mark) && chunk.tryMark(index, slot, new Mark.Loan(slot))) {
        deliver(chunk.slots, index, (E) slot, target);
        ChunkHead.setHint(this, chunk.base + index + 1);
        return true;
      }
    }
  }

  private void deliver(
      @Nullable Object[] slots, int index, E element, Collection<? super E> target) {
    boolean isDelivered = false;
    try {
      Barriers.release(); // pairs with Chunk.get(): who finds it put back sees what led to it
      target.add(element);
      Slots.setVolatile(slots, index, Mark.TAKEN);
      isDelivered = true;
    } finally {
      if (!isDelivered) {
        try {
          Slots.setOpaque(slots, index, element);
        } catch (StackOverflowError noRoomForACall) {
          slots[index] = element;
        }
      }
    }
  }

  /** Returns an iterator that meets later insertions too, as the JDK's does. */
  @Override
  public Iterator<E> iterator() {
    return new WalkIterator<>(openWalk(), openWalk());
  }

  public Walk<E> boundedWalk() {
    return new RemovingWalk(true);
  }

  public Walk<E> openWalk() {
    return new RemovingWalk(false);
  }

  private final class RemovingWalk extends ChunkWalk<E> {
    private final boolean isBounded;

    RemovingWalk(boolean isBounded) {
      super(BoundedChunks.this, false);
      this.isBounded = isBounded;
    }

    @Override
    protected long measure() {
      return isBounded ? super.measure() : 0;
    }

    /** Removers wait meanwhile, since a count cannot say which element one has taken. */
    @Override
    public List<E> rest() {
      synchronized (removals) {
        return super.rest();
      }
    }

    @Override
    public boolean remove() {
      boolean isRemoved = removeBy(removals);
      onRemoval.run();
      return isRemoved;
    }
  }
}
