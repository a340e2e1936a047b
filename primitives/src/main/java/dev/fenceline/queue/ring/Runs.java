package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Slots;
import org.jspecify.annotations.Nullable;

/** Reads and writes the consecutive slots of a batch. */
final class Runs {
  /*
   * Both ends go through the slots in order, so neither gets past the first slot of a run before it
   * changes. A run is therefore written with its first slot last, after a release, and the rest can
   * be plain stores in any order, even repeated ones. That allows arraycopy, which pays the
   * collector's barrier once where a loop pays it for each element.
   *
   * A run has been claimed by the time that it is copied, so a copy must not fail. On a stack with no
   * room for a call it is made by a loop that has none.
   */

  /** Below this, a loop is quicker than a call of arraycopy. */
  private static final int LEAST_BULK = 16;

  private static final @Nullable Object[] NULLS = new Object[256];

  private Runs() {}

  /** Returns how many slots in a row are clear, from this position's on. It orders nothing. */
  static int countClear(@Nullable Object[] slots, long position, int most) {
    int count = 0;
    while (count < most && Slots.getOpaque(slots, Ring.indexOf(slots, position + count)) == null) {
      count++;
    }
    return count;
  }

  /** Returns how many slots in a row have an element that {@code target} can hold. */
  static int countReady(@Nullable Object[] slots, long position, int most, Object[] target) {
    boolean holdsAnything = Checks.holdsAnything(target);
    int count = 0;
    for (; count < most; count++) {
      Object element = Slots.getAcquire(slots, Ring.indexOf(slots, position + count));
      if (element == null || !(holdsAnything || Checks.fits(element, target))) {
        break;
      }
    }
    return count;
  }

  /** Fills slots that are ours and clear. A release must precede, for those who walk the ring. */
  static void put(@Nullable Object[] slots, long position, Object[] source, int offset, int count) {
    int mask = slots.length - 1;
    int first = (int) position & mask;
    try {
      write(slots, first + 1, source, offset + 1, count - 1);
      Barriers.release(); // pairs with Slots.getAcquire(): who sees the first sees the rest
      Slots.setOpaque(slots, first, source[offset]);
    } catch (StackOverflowError e) {
      for (int i = count - 1; i >= 0; i--) {
        slots[(first + i) & mask] = source[offset + i];
      }
    }
  }

  /** Copies out elements that are ours. */
  static void copyOut(
      @Nullable Object[] slots, long position, @Nullable Object[] target, int offset, int count) {
    int mask = slots.length - 1;
    int first = (int) position & mask;
    try {
      target[offset] = Slots.getOpaque(slots, first);
      read(slots, first + 1, target, offset + 1, count - 1);
    } catch (StackOverflowError e) {
      for (int i = 0; i < count; i++) {
        target[offset + i] = slots[(first + i) & mask];
      }
    }
  }

  /** Clears slots that no producer can reach yet. */
  static void clear(@Nullable Object[] slots, long position, int count) {
    int mask = slots.length - 1;
    int first = (int) position & mask;
    try {
      if (count > 0) {
        Slots.setOpaque(slots, first, null); // no release has followed the store of its element
      }
      for (int done = 1; done < count; done += NULLS.length) {
        write(slots, first + done, NULLS, 0, Math.min(count - done, NULLS.length));
      }
    } catch (StackOverflowError e) {
      for (int i = 0; i < count; i++) {
        slots[(first + i) & mask] = null;
      }
    }
  }

  private static void write(
      @Nullable Object[] slots, int from, @Nullable Object[] source, int offset, int count) {
    if (count < LEAST_BULK) {
      for (int i = 0; i < count; i++) {
        Slots.setOpaque(slots, Ring.indexOf(slots, from + i), source[offset + i]);
      }
      return;
    }
    int index = Ring.indexOf(slots, from);
    int beforeWrap = Math.min(count, slots.length - index);
    System.arraycopy(source, offset, slots, index, beforeWrap);
    if (beforeWrap < count) {
      System.arraycopy(source, offset + beforeWrap, slots, 0, count - beforeWrap);
    }
  }

  private static void read(
      @Nullable Object[] slots, int from, @Nullable Object[] target, int offset, int count) {
    if (count < LEAST_BULK) {
      for (int i = 0; i < count; i++) {
        target[offset + i] = Slots.getOpaque(slots, Ring.indexOf(slots, from + i));
      }
      return;
    }
    int index = Ring.indexOf(slots, from);
    int beforeWrap = Math.min(count, slots.length - index);
    System.arraycopy(slots, index, target, offset, beforeWrap);
    if (beforeWrap < count) {
      System.arraycopy(slots, 0, target, offset + beforeWrap, count - beforeWrap);
    }
  }
}
