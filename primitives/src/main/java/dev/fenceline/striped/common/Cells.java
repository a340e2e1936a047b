package dev.fenceline.striped.common;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
public final class Cells {
  /** More cells than CPUs, since ids do not say which threads are running. */
  private static final int CELLS_PER_CPU = 4;

  public static final int MAX_CELLS =
      Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1) * CELLS_PER_CPU;

  private static final int FIRST_CELLS = 2;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** A salt's sign says that its thread has collided an odd number of times. */
  private static final int[] SALTS = new int[8 * MAX_CELLS];

  private static final VarHandle SALT = MethodHandles.arrayElementVarHandle(int[].class);

  private Cells() {}

  /** Returns the calling thread's cell. */
  public static <C> C current(C[] table) {
    return table[indexIn(table)];
  }

  /** Returns the index of the calling thread's cell. */
  public static int indexIn(@Nullable Object[] table) {
    int id = myId();
    return (id + saltOf(id)) & (table.length - 1);
  }

  /**
   * Responds to a collision that the calling thread met in {@code seen}: moves the thread, and
   * every second time doubles the table in the host's field, up to {@code most} cells.
   */
  public static void relieve(
      VarHandle field, Object host, @Nullable Object[] seen, int most, Supplier<?> newCell) {
    if (drawSalt() && seen.length < most) {
      grow(field, host, seen, newCell);
    }
  }

  /**
   * The same, up to {@link #MAX_CELLS}, for a host that has only a base until its first collision.
   * For one on the base, {@code seen} is null.
   */
  public static <C> void relieve(
      VarHandle field,
      Object host,
      C @Nullable [] seen,
      IntFunction<C[]> newTable,
      Supplier<C> newCell) {
    if (seen == null) {
      C[] first = newTable.apply(FIRST_CELLS);
      fill(first, 0, newCell);
      replace(field, host, null, first);
    } else {
      relieve(field, host, seen, MAX_CELLS, newCell);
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

  public static int saltOf(int id) {
    return (int) SALT.getOpaque(SALTS, id & (SALTS.length - 1));
  }

  /** Doubles the table in the host's field, unless another thread just has. */
  public static void grow(
      VarHandle field, Object host, @Nullable Object[] seen, Supplier<?> newCell) {
    @Nullable Object[] grown = Arrays.copyOf(seen, 2 * seen.length);
    fill(grown, seen.length, newCell);
    replace(field, host, seen, grown);
  }

  private static void fill(@Nullable Object[] table, int from, Supplier<?> newCell) {
    for (int i = from; i < table.length; i++) {
      table[i] = newCell.get();
    }
  }

  /** Installs a table in the host's field, if that still holds {@code seen}. */
  public static void replace(
      VarHandle field, Object host, @Nullable Object @Nullable [] seen, @Nullable Object[] next) {
    field.compareAndSet(host, seen, next);
  }

  public static int myId() {
    return (int) Thread.currentThread().getId();
  }
}
