package dev.fenceline.queue.chunked;

import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A chunk whose elements can be removed from the middle, which leaves holes. */
final class SparseChunk extends Chunk {
  /*
   * Until the head enters it, a chunk can be replaced by a denser one. One CAS of its fate decides
   * which of the two happens, so no element is ever within the head's reach twice.
   */

  private static final VarHandle FATE = VarHandles.field(MethodHandles.lookup(), "fate");
  private static final VarHandle PREVIOUS = VarHandles.field(MethodHandles.lookup(), "previous");
  private static final VarHandle TAKEN_BEFORE =
      VarHandles.field(MethodHandles.lookup(), "takenBefore");

  /** Where each element was offered, if a compaction has moved them here. Walks go by that. */
  private final long @Nullable [] origins;

  /** Null at first; then this chunk, once the head is in, or the chunk that has replaced it. */
  volatile @Nullable SparseChunk fate;

  volatile int holes;

  /** Null once the head is in, or it would keep every earlier chunk alive. */
  @SuppressWarnings("UnusedVariable") // accessed through its handle
  private @Nullable SparseChunk previous;

  /** How many elements were taken from earlier chunks. Set before the head gets here. */
  @SuppressWarnings("UnusedVariable") // accessed through its handle
  private long takenBefore;

  SparseChunk(int room, @Nullable SparseChunk previous, long @Nullable [] origins) {
    super(room);
    this.previous = previous;
    this.origins = origins;
  }

  /** Returns a queue's first chunk, which the head is in. */
  static SparseChunk first() {
    SparseChunk first = new SparseChunk(LEAST_ROOM, null, null);
    first.fate = first;
    return first;
  }

  @Override
  Chunk successor(int used, int leastRoom) {
    return new SparseChunk(roomAfter(used - holes, leastRoom), this, null);
  }

  @Override
  long originOf(int index) {
    return origins == null ? base + index : origins[index];
  }

  @Override
  long takenUpTo(int index) {
    int taken = index;
    for (int i = holes == 0 ? index : 0; i < index; i++) {
      taken -= slots[i] == REMOVED ? 1 : 0; // plain: these will never change
    }
    return (long) TAKEN_BEFORE.getOpaque(this) + taken;
  }

  @Override
  SparseChunk current() {
    SparseChunk chunk = this;
    for (SparseChunk next = fate; next != null && next != chunk; next = chunk.fate) {
      chunk = next;
    }
    return chunk;
  }

  @Override
  Chunk admitHead(Chunk from, int link) {
    SparseChunk chunk = this;
    while (chunk.fate != chunk && !chunk.tryDecide(chunk)) {
      chunk = chunk.current();
    }
    TAKEN_BEFORE.setOpaque(chunk, from.takenUpTo(link)); // all who race here store the same
    chunk.setPrevious(null);
    return chunk;
  }

  boolean tryDecide(SparseChunk outcome) {
    return FATE.compareAndSet(this, (SparseChunk) null, outcome);
  }

  int elements() {
    return room() - holes;
  }

  @Nullable SparseChunk previous() {
    return (SparseChunk) PREVIOUS.getOpaque(this);
  }

  void setPrevious(@Nullable SparseChunk chunk) {
    PREVIOUS.setOpaque(this, chunk);
  }

  /** Returns null if this is the last chunk, or the head has left it. */
  @Nullable SparseChunk next() {
    return get(room()) instanceof SparseChunk next ? next.current() : null;
  }
}
