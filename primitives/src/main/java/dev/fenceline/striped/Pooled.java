package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.PaddedWords;
import dev.fenceline.core.internal.Words;
import dev.fenceline.striped.common.Cells;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** An object of a {@link StripedPool}, with the two padded words that say whether it is lent. */
final class Pooled<T> extends PaddedWords {
  /*
   * Each loan has a ticket, larger than the last. A borrower puts its ticket in one word by CAS, and
   * gives the object back by storing that ticket in the other. The object is idle while they agree.
   *
   * One word would need a CAS to give back too, or a repeated close could end the next holder's
   * loan. Here it can only store a ticket that is out of date, so that the object looks lent for
   * good, and the pool replaces it. The reference itself never moves, so no barrier of the
   * collector's is paid.
   */

  /**
   * A ticket's low bits are those of its thread's id, which tell a collision from a nested loan.
   */
  private static final long BORROWER = 0xFFFF;

  private static final VarHandle LENT = word("first");
  private static final VarHandle RETURNED = word("second");

  final T object;

  /** Where the pool last put this. It is only a hint, which the holder checks. */
  int index;

  /** Creates one that is lent to the calling thread. */
  Pooled(T object) {
    this.object = object;
    first = ticketAfter(0); // plain: the pool publishes it
  }

  private static VarHandle word(String name) {
    return VarHandles.field(MethodHandles.lookup(), Words.class, name);
  }

  /** Returns the ticket of the last loan that has ended. */
  private long returned() {
    long returned = (long) RETURNED.getOpaque(this);
    Barriers.acquire(); // pairs with giveBack(): the next holder sees what the last one wrote
    return returned;
  }

  /** Returns the ticket of the latest loan. */
  long ticket() {
    return (long) LENT.getOpaque(this);
  }

  private static long ticketAfter(long returned) {
    return (returned | BORROWER) + 1 + (Cells.myId() & BORROWER);
  }

  /** Looks first, since a CAS that fails would take the line from the holder. */
  boolean tryLend() {
    long returned = returned();
    return ticket() == returned && LENT.compareAndSet(this, returned, ticketAfter(returned));
  }

  void giveBack(long ticket) {
    Barriers.release(); // pairs with returned()
    RETURNED.setOpaque(this, ticket);
  }

  boolean isLent() {
    return ticket() != returned();
  }

  boolean wasLastLentToCaller() {
    return ((ticket() ^ Cells.myId()) & BORROWER) == 0;
  }
}
