package dev.fenceline.striped;

import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.PaddedWords;
import dev.fenceline.core.internal.Words;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One padded word that any thread updates atomically. */
final class Cell extends PaddedWords {
  /** How many adds a cell takes between its guests' attempts to own a stripe. A power of two. */
  static final int CLAIM_INTERVAL = 1024;

  private static final VarHandle VALUE = word("first");
  private static final VarHandle ADDS = word("second");

  Cell(long initialValue) {
    VALUE.set(this, initialValue); // plain: the CAS that installs the table publishes it
  }

  private static VarHandle word(String name) {
    return VarHandles.field(MethodHandles.lookup(), Words.class, name);
  }

  long get() {
    return (long) VALUE.getVolatile(this);
  }

  boolean compareAndSet(long expected, long next) {
    return VALUE.compareAndSet(this, expected, next);
  }

  long getAndSet(long next) {
    return (long) VALUE.getAndSet(this, next);
  }

  /** Adds atomically, and returns whether another thread wrote to this cell meanwhile. */
  boolean addAndCollide(long delta) {
    long before = (long) VALUE.getOpaque(this);
    return (long) VALUE.getAndAdd(this, delta) != before;
  }

  /** Counts an add. Racing counts may be lost, which only delays a claim. */
  boolean isClaimDue() {
    long adds = (long) ADDS.getOpaque(this) + 1;
    ADDS.setOpaque(this, adds);
    return (adds & (CLAIM_INTERVAL - 1)) == 0;
  }
}
