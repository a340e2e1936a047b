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
   */
  static void run(Ring<?> ring, Supplier<?> source, long tail, int count) {
    @Nullable Object[] slots = ring.slots;
    Object first = null;
    int filled = 0;
    try {
      if (ring.hasSharedTail) {
        SharedTail.prepareFill(ring, tail, count);
      }
      Barriers.release(); // shows that the stack has room for the next, which must not fail
      first = Checks.nextFrom(source);
      for (filled = 1; filled < count; filled++) {
        Slots.setOpaque(slots, Ring.indexOf(slots, tail + filled), Checks.nextFrom(source));
      }
    } finally {
      if (first != null) {
        Barriers.release(); // pairs with Slots.getAcquire(): who sees the first sees all whole
        Slots.setOpaque(slots, (int) tail & (slots.length - 1), first);
      }
      if (ring.hasSharedTail) {
        SharedTail.reopen(ring, tail + filled);
      } else {
        SoleTail.moveTo(ring, tail + filled);
      }
    }
  }
}
