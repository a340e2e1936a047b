package dev.fenceline.striped.common;

import dev.fenceline.core.Barriers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Operations on a table of owned cells, in which a thread's id selects its seat. */
public final class Seats {
  private static final VarHandle SEAT = MethodHandles.arrayElementVarHandle(Owned[].class);

  /**
   * A thread keeps its seat while it waits for a CPU, and a guest is slower than it would be on the
   * JDK's adder. So even a small machine has seats for a fair part of a server's pool.
   */
  public static final int COUNT = Math.max(Cells.MAX_CELLS, 64);

  private Seats() {}

  /** It needs no order: a cell seen half built is not ours, and ours we stored ourselves. */
  @SuppressWarnings("unchecked")
  public static <C extends Owned> @Nullable C mine(@Nullable C @Nullable [] seats) {
    return seats == null
        ? null
        : (C) (Owned) SEAT.getOpaque(seats, Cells.myId() & (seats.length - 1));
  }

  @SuppressWarnings("unchecked")
  public static <C extends Owned> @Nullable C cellAt(@Nullable C[] seats, int seat) {
    C cell = (C) (Owned) SEAT.getOpaque(seats, seat);
    Barriers.acquire(); // pairs with the CAS in claim(): a half-built cell looks abandoned
    return cell;
  }

  /**
   * Seats the calling thread with a fresh cell of the host's kind, or with a dead thread's cell, if
   * it can.
   */
  public static void claim(@Nullable Owned[] seats, Owned host) {
    int seat = Cells.myId() & (seats.length - 1);
    Owned previous = cellAt(seats, seat);
    if (previous == null || previous.isAbandoned()) {
      SEAT.compareAndSet(seats, seat, previous, previous == null ? host.fresh() : previous.heir());
    }
  }
}
