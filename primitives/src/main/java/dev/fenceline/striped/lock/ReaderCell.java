package dev.fenceline.striped.lock;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.PaddedWords;
import dev.fenceline.core.internal.Words;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One padded stripe of read holds. One thread at a time is its holder, and has its id and its count
 * in one word, so that it can leave with a store. Any number of guests share a count in the other.
 */
final class ReaderCell extends PaddedWords {
  private static final int HOLD_BITS = 16;
  private static final long MOST_HOLDS = (1 << HOLD_BITS) - 1;
  private static final long VACANT = 0;

  private static final VarHandle HOLDER = word("first");
  private static final VarHandle GUESTS = word("second");

  private static VarHandle word(String name) {
    return VarHandles.field(MethodHandles.lookup(), Words.class, name);
  }

  /** Whether a thread with this id can be a holder. */
  static boolean fits(long id) {
    return id >>> (Long.SIZE - HOLD_BITS) == 0;
  }

  /** Becomes the holder, with one hold, if there is none. */
  boolean tryOccupy(long id) {
    return fits(id)
        && (long) HOLDER.getOpaque(this) == VACANT
        && HOLDER.compareAndSet(this, VACANT, id << HOLD_BITS | 1);
  }

  /** Adds a hold, if the caller is the holder and there is room to count it. */
  boolean tryReenter(long id) {
    long word = (long) HOLDER.getOpaque(this);
    if (word >>> HOLD_BITS != id || (word & MOST_HOLDS) == MOST_HOLDS) {
      return false;
    }
    HOLDER.setOpaque(this, word + 1);
    return true;
  }

  /** Takes a hold away, if the caller is the holder. */
  boolean tryLeave(long id) {
    long word = (long) HOLDER.getOpaque(this);
    if (word >>> HOLD_BITS != id) {
      return false;
    }
    Barriers.release(); // pairs with holds(): a writer who finds us gone follows our reads
    HOLDER.setOpaque(this, (word & MOST_HOLDS) == 1 ? VACANT : word - 1);
    return true;
  }

  long holdsOf(long id) {
    long word = (long) HOLDER.getOpaque(this);
    return word >>> HOLD_BITS == id ? word & MOST_HOLDS : 0;
  }

  void addGuestHolds(long change) {
    GUESTS.getAndAdd(this, change);
  }

  long guestHolds() {
    return (long) GUESTS.getVolatile(this);
  }

  /** Returns the holds of all threads. */
  long holds() {
    return ((long) HOLDER.getVolatile(this) & MOST_HOLDS) + guestHolds();
  }
}
