package dev.fenceline.striped;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Operations on a power-of-two table of cells. The table is a bare array because one more load on
 * the way to a cell shows in the throughput.
 *
 * <p>A table never changes. It grows by being replaced, with one CAS, by a larger one that starts
 * with the same cells; so a thread that still holds the old table loses nothing, and growth needs
 * no lock.
 *
 * <p>A thread's id selects its cell, so a pool's consecutive ids spread evenly. To get away from a
 * collision it draws a salt, which moves it to another. Salts are kept by id, in one array for all
 * tables, because a thread-local costs more than the add and would be allocated for every virtual
 * thread. Ids and salts only spread the load: threads that share either, by chance or by overriding
 * {@code getId}, are slower but no less correct.
 */
final class Cells {
  /** More cells than CPUs, since ids do not say which threads are running. */
  private static final int CELLS_PER_CPU = 4;

  static final int MAX_CELLS =
      Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1) * CELLS_PER_CPU;

  private static final int FIRST_CELLS = 2;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** A salt's sign says that its thread has collided an odd number of times. */
  private static final int[] SALTS = new int[8 * MAX_CELLS];

  private static final VarHandle SALT = MethodHandles.arrayElementVarHandle(int[].class);

  private Cells() {}

  /** Returns the calling thread's cell. */
  static Cell current(Cell[] table) {
    int id = myId();
    return table[(id + saltOf(id)) & (table.length - 1)];
  }

  /**
   * Responds to a collision that the calling thread met in {@code seen}, or on the base if that is
   * null: moves the thread, and every second time grows the table in the host's field.
   */
  static void relieve(VarHandle field, Object host, Cell @Nullable [] seen, long initialValue) {
    if (seen == null || (drawSalt() && seen.length < MAX_CELLS)) {
      grow(field, host, seen, initialValue);
    }
  }

  /** Returns whether this is the second collision of a pair. */
  private static boolean drawSalt() {
    int id = myId();
    int old = saltOf(id);
    int drawn = ((old + id) * GOLDEN_RATIO) >>> Short.SIZE;
    SALT.setOpaque(SALTS, id & (SALTS.length - 1), old < 0 ? drawn : drawn | Integer.MIN_VALUE);
    return old < 0;
  }

  static int saltOf(int id) {
    return (int) SALT.getOpaque(SALTS, id & (SALTS.length - 1));
  }

  /** Creates or doubles the table in the host's field, unless another thread just has. */
  private static void grow(
      VarHandle field, Object host, Cell @Nullable [] seen, long initialValue) {
    Cell[] grown = seen == null ? new Cell[FIRST_CELLS] : Arrays.copyOf(seen, 2 * seen.length);
    for (int i = seen == null ? 0 : seen.length; i < grown.length; i++) {
      grown[i] = new Cell(initialValue);
    }
    field.compareAndSet(host, seen, grown);
  }

  static int myId() {
    return (int) Thread.currentThread().getId();
  }
}
