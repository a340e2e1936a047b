package dev.fenceline.queue.ring;

import dev.fenceline.core.Barriers;
import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Slots;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A batch from a supplier, by a producer that has the tail to itself. */
final class Fill {
  private Fill() {}

  /**
   * Moves the tail past whatever it has stored, even if the supplier throws. As in {@link Runs} the
   * first slot comes last, which also keeps a consumer off the lines that are being written.
   * Returns false if another producer has moved a shared tail.
   */
  static boolean tryRun(Ring<?> ring, Supplier<?> source, long tail, int count) {
    if (ring.hasSharedTail && !SharedTail.tryClose(ring, tail)) {
      return false;
    }
    @Nullable Object[] slots = ring.slots;
    Object first = null;
    int filled = 0;
    try {
      if (ring.hasSharedTail) {
        SharedTail.prepareFill(ring, tail, count);
      }
      first = Checks.nextFrom(source);
      for (filled = 1; filled < count; filled++) {
        Slots.setOpaque(slots, Ring.indexOf(slots, tail + filled), Checks.nextFrom(source));
      }
      return true;
    } finally {
      int index = (int) tail & ring.mask;
      try {
        if (first != null) {
          Barriers.release(); // pairs with Slots.getAcquire(): who sees the first sees all whole
          Slots.setOpaque(slots, index, first);
          first = null;
        }
        if (ring.hasSharedTail) {
          SharedTail.reopen(ring, tail + filled);
        } else {
          SoleTail.moveTo(ring, tail + filled);
        }
      } catch (StackOverflowError noRoomForACall) {
        if (first != null) {
          slots[index] = first;
        }
        if (ring.hasSharedTail) {
          ring.producer = SharedTail.NOBODY;
        }
        ring.tail = ring.hasSharedTail ? (tail + filled) & ~SharedTail.CLOSED : tail + filled;
      }
    }
  }
}
