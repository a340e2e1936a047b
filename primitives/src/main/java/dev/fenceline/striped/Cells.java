package dev.fenceline.striped;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Operations on a power-of-two table of cells. The table is a bare array because one more load on
 * the way to a cell shows in the adder's throughput.
 *
 * <p>A table never changes. It grows by being replaced, with one CAS, by a larger one that starts
 * with the same cells; so a thread that still holds the old table loses nothing, and growth needs
 * no lock.
 *
 * <p>A thread's <i>home</i> is the cell that its id selects, so a pool's consecutive ids spread
 * evenly. To get away from a collision it draws a salt, which hashes it to another cell. The salt
 * is kept in the home cell, because a thread-local costs more than the add and would be allocated
 * for every virtual thread. Ids and salts only spread the load: threads that share either, by
 * chance or by overriding {@code getId}, are slower but no less correct.
 */
final class Cells {
  /** More cells than CPUs, because a descheduled thread keeps the cell that it owns. */
  private static final int CELLS_PER_CPU = 4;

  static final int MAX_CELLS =
      Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1) * CELLS_PER_CPU;

  private static final int FIRST_CELLS = 2;

  private Cells() {}

  /** Returns the calling thread's home. */
  static Cell home(Cell[] table) {
    return cellAt(table, myId(), 0);
  }

  /** Returns the calling thread's cell: its home, unless it has been rehashed. */
  static Cell current(Cell[] table) {
    return current(table, home(table));
  }

  static Cell current(Cell[] table, Cell home) {
    int id = myId();
    return cellAt(table, id, home.salt(id));
  }

  /**
   * Responds to a collision that the calling thread met in {@code seen}, or on the base if that is
   * null: rehashes the thread or, if that has been tried, grows the table in the host's field.
   */
  static void relieve(VarHandle field, Object host, Cell @Nullable [] seen, long initialShared) {
    if (seen == null || (canGrow(seen) && home(seen).salt(myId()) != 0)) {
      grow(field, host, seen, initialShared);
    } else {
      home(seen).setSalt(myId(), drawSalt());
    }
  }

  static boolean canGrow(Cell[] table) {
    return table.length < MAX_CELLS;
  }

  /** Creates or doubles the table in the host's field, unless another thread just has. */
  static void grow(VarHandle field, Object host, Cell @Nullable [] seen, long initialShared) {
    Cell[] grown = seen == null ? new Cell[FIRST_CELLS] : Arrays.copyOf(seen, 2 * seen.length);
    for (int i = seen == null ? 0 : seen.length; i < grown.length; i++) {
      grown[i] = new Cell(initialShared);
    }
    field.compareAndSet(host, seen, grown);
  }

  /** Tries to claim the calling thread's home. */
  static boolean tryClaimHome(Cell[] table) {
    return tryClaimAt(table, 0);
  }

  /** Tries to claim one cell at random. */
  static void tryClaimAny(Cell[] table) {
    tryClaimAt(table, drawSalt());
  }

  /** On success, moves the thread there, and gives back any cell that it was moved out of. */
  private static boolean tryClaimAt(Cell[] table, int salt) {
    int id = myId();
    Cell wanted = cellAt(table, id, salt);
    if (!wanted.isMine() && !wanted.tryClaim()) {
      return false;
    }
    home(table).setSalt(id, salt);
    for (Cell cell : table) {
      if (cell != wanted && cell.isMine()) {
        cell.vacate();
      }
    }
    return true;
  }

  private static Cell cellAt(Cell[] table, int id, int salt) {
    int hash = id + ((id * salt) >>> 16);
    return table[hash & (table.length - 1)];
  }

  private static int drawSalt() {
    return ThreadLocalRandom.current().nextInt() | 1;
  }

  private static int myId() {
    return (int) Thread.currentThread().getId();
  }
}
