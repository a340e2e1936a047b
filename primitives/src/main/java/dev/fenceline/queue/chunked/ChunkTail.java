package dev.fenceline.queue.chunked;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Slots;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How any number of producers put into {@link Chunks}. */
public final class ChunkTail {
  /** A batch this long is worth chunks of its own, and the rest of the chunk that it cuts short. */
  private static final int LEAST_CHAINED = 32;

  /** Compared by name, so that the compiler drops the check. */
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private static final VarHandle CHUNK = Chunks.word(ChunkLayout.Tail.class, "tailChunk");
  private static final VarHandle HINT = Chunks.word(ChunkLayout.Tail.class, "tailHint");

  private ChunkTail() {}

  public static void offer(Chunks<?> chunks, Object element) {
    boolean unused = offerBefore(chunks, element, NO_LIMIT);
  }

  /** Returns false if the end has reached the position {@code limit}. */
  static boolean offerBefore(Chunks<?> chunks, Object element, long limit) {
    long hint = hint(chunks);
    Chunk chunk = chunks.tailChunk;
    @Nullable Object[] slots = chunk.slots;
    long index = hint - chunk.base;
    if (index < 0 || index >= slots.length - 1 || (limit != NO_LIMIT && hint >= limit)) {
      return offerSlowly(chunks, element, limit, 0);
    } else if (!Slots.compareAndSet(slots, (int) index, null, element)) {
      return offerSlowly(chunks, element, limit, 1);
    }
    setHint(chunks, hint + 1);
    return true;
  }

  private static boolean offerSlowly(Chunks<?> chunks, Object element, long limit, int lost) {
    for (int losses = lost; ; losses++) {
      if (losses > 0) {
        Chunks.PACING.lostRace(chunks, losses);
      }
      long end = end(chunks);
      if (end >= limit) {
        return false;
      }
      Chunk chunk = chunks.tailChunk;
      int index = chunk.indexOf(end); // if the tail has moved on, a slot that is not null
      if (index == chunk.room()) {
        Chunk next = chunk.successor(index, 1);
        next.slots[0] = element;
        if (tryLink(chunks, chunk, index, next, 1)) {
          return true;
        }
      } else if (chunk.replace(index, null, element)) {
        setHint(chunks, end + 1);
        return true;
      }
    }
  }

  public static void fill(Chunks<?> chunks, Supplier<?> source, int count) {
    Chunk spare = new Chunk(1);
    for (int filled = 0; filled < count; filled++) {
      Object element = Checks.nextFrom(source);
      try {
        offer(chunks, element);
      } catch (OutOfMemoryError e) { // the supplier cannot be given it back
        spare.slots[0] = element;
        append(chunks, spare, 1);
        throw e;
      }
    }
  }

  /** Puts the elements in together, in one step. */
  public static void offerAll(Chunks<?> chunks, Object[] source, int offset, int length) {
    Checks.elements(source, offset, length);
    if (length == 1) {
      offer(chunks, source[offset]);
    } else if (length < LEAST_CHAINED) {
      insert(chunks, Arrays.copyOfRange(source, offset, offset + length));
    } else {
      append(chunks, Chunk.chainOf(source, offset, length), length);
    }
  }

  private static void insert(Chunks<?> chunks, Object[] elements) {
    Mark.Batch batch = new Mark.Batch(elements);
    int count = elements.length;
    for (int losses = 1; ; Chunks.PACING.lostRace(chunks, losses++)) {
      long end = end(chunks);
      Chunk chunk = chunks.tailChunk;
      int index = chunk.indexOf(end);
      if (index + count > chunk.room()) {
        Chunk next = chunk.successor(index, count);
        System.arraycopy(elements, 0, next.slots, 0, count);
        if (tryLink(chunks, chunk, index, next, count)) {
          return;
        }
      } else if (chunk.tryMark(index, null, batch)) {
        chunk.spread(index, batch);
        setHint(chunks, end + count);
        return;
      }
    }
  }

  /** Puts in a chain's elements all at once. It allocates nothing. */
  private static void append(Chunks<?> chunks, Chunk chain, int count) {
    for (int losses = 1; ; Chunks.PACING.lostRace(chunks, losses++)) {
      long end = end(chunks);
      Chunk chunk = chunks.tailChunk;
      if (tryLink(chunks, chunk, chunk.indexOf(end), chain, count)) {
        return;
      }
    }
  }

  private static boolean tryLink(Chunks<?> chunks, Chunk chunk, int index, Chunk chain, int count) {
    chain.numberFrom(chunk.base + index);
    if (!chunk.tryMark(index, null, chain)) {
      return false;
    }
    leave(chunks, chunk, chain);
    setHint(chunks, count <= chain.room() ? chain.base + count : end(chunks));
    return true;
  }

  /** Returns the position of the first slot that was null at some instant of the call. */
  static long end(Chunks<?> chunks) {
    while (true) {
      long hint = hint(chunks);
      Chunk chunk = chunks.tailChunk;
      int index = chunk.indexOf(hint);
      Object slot = chunk.get(index);
      while (slot != null && !Mark.isLink(slot)) {
        if (slot instanceof Mark.Batch batch) {
          chunk.spread(index, batch);
        }
        slot = chunk.get(++index);
      }
      if (slot == null) {
        return chunk.base + index;
      } else if (slot instanceof Chunk next) {
        leave(chunks, chunk, next);
      }
    }
  }

  static void leave(Chunks<?> chunks, Chunk chunk, Chunk next) {
    if (chunks.tailChunk == chunk) {
      CHUNK.compareAndSet(chunks, chunk, next);
    }
  }

  static long hint(Chunks<?> chunks) {
    long hint = (long) HINT.getOpaque(chunks);
    Barriers.acquire(); // pairs with setHint(): we too find its chunk, and the slots before filled
    return hint;
  }

  private static void setHint(Chunks<?> chunks, long position) {
    Barriers.release();
    HINT.setOpaque(chunks, position);
  }
}
