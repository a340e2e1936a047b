package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Padding;
import dev.fenceline.striped.common.Owned;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A sum of doubles that one thread adds to with two stores, and any thread reads or drains. */
class LoggedCell extends Owned {
  /*
   * A running total would not do. Nobody but its owner could reset it, and what is left after a
   * subtraction is not what was added since. So the owner only writes each number to a small ring,
   * and counts it. Once a lap it folds the ring into a total, with one CAS. A drain adds up the total
   * and the ring for itself, and with one CAS says how far it has taken them. All add from left to
   * right, so the result is that of a plain loop over the owner's numbers.
   *
   * The state is one word: the count up to which the ring has been folded or drained, and whether
   * there is a total. It never recurs. The ring is overwritten only after the state has changed, so a
   * reader checks the state afterwards. If the owner has folded meanwhile, the new total is an answer
   * as good, and is on one line with the state: a fast owner cannot starve a reader.
   *
   * Invariants:
   *  - sum = the total, if there is one, + the ring from the state's count up to the owner's.
   *  - There is a total only at the start of a lap, in the word that the lap's parity selects. So
   *    the owner writes the next while readers read the last.
   */

  static final int LAP = 64;

  private static final int PADDING = Padding.LINE_BYTES / Long.BYTES;
  private static final int COUNT = PADDING;
  private static final int STATE = COUNT + 1;
  private static final int TOTALS = STATE + 1;
  private static final int RING = TOTALS + 2;

  private static final long HAS_TOTAL = 1;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] words;

  LoggedCell(@Nullable Thread owner) {
    this(owner, new long[RING + LAP + PADDING]);
  }

  private LoggedCell(@Nullable Thread owner, long[] words) {
    super(owner);
    this.words = words;
  }

  @Override
  protected final LoggedCell heir() {
    return new LoggedCell(Thread.currentThread(), words);
  }

  @Override
  protected final LoggedCell fresh() {
    return new LoggedCell(Thread.currentThread());
  }

  /** Sets the sum of a cell that nobody reads yet, and to which nothing has been added. */
  final void startFrom(double total) {
    words[totalAt(0)] = Double.doubleToRawLongBits(total);
    words[STATE] = HAS_TOTAL;
  }

  /** Only the owner may call this. */
  final void log(double x) {
    long[] own = words;
    long count = own[COUNT]; // plain: nobody else writes it
    int index = (int) count & (LAP - 1);
    if (index == 0) {
      fold(count);
    }
    WORD.setOpaque(own, RING + index, Double.doubleToRawLongBits(x));
    Barriers.release(); // pairs with count(): who counts an add sees it, and what led to it
    WORD.setOpaque(own, COUNT, count + 1);
  }

  private void fold(long count) {
    for (long state = state(); countOf(state) != count; state = state()) {
      WORD.setOpaque(words, totalAt(count), Double.doubleToRawLongBits(sum(state, count)));
      if (exchange(state, count << 1 | HAS_TOTAL) == state) {
        break;
      }
    }
    Barriers.storeStore(); // pairs with read(): who sees the next lap's stores sees this state
  }

  /** Returns the cell's sum, and takes it out if it {@code drains}. It allocates nothing. */
  final double read(boolean drains) {
    long state = state();
    for (long count = count(); ; ) {
      double sum = sum(state, count);
      Barriers.loadLoad(); // pairs with fold()
      long found = drains && !isEmpty(state, count) ? exchange(state, count << 1) : state();
      if (found == state) {
        return sum;
      }
      state = found;
      count = (found & HAS_TOTAL) == 0 ? count() : countOf(found);
    }
  }

  private static boolean isEmpty(long state, long count) {
    return state == count << 1;
  }

  /** A stale state gives nonsense, but stays within the ring. */
  private double sum(long state, long count) {
    long from = countOf(state);
    double sum = (state & HAS_TOTAL) == 0 ? 0 : valueAt(totalAt(from));
    int first = (int) from & (LAP - 1);
    int end = (int) Math.min(first + count - from, LAP);
    for (int index = first; index < end; index++) {
      sum += valueAt(RING + index);
    }
    return sum;
  }

  private double valueAt(int word) {
    return Double.longBitsToDouble((long) WORD.getOpaque(words, word));
  }

  private static int totalAt(long count) {
    return TOTALS + ((count & LAP) == 0 ? 0 : 1);
  }

  private static long countOf(long state) {
    return state >>> 1;
  }

  private long state() {
    return (long) WORD.getVolatile(words, STATE);
  }

  private long exchange(long expected, long next) {
    return (long) WORD.compareAndExchange(words, STATE, expected, next);
  }

  private long count() {
    long count = (long) WORD.getOpaque(words, COUNT);
    Barriers.acquire(); // pairs with the release in log()
    return count;
  }
}
