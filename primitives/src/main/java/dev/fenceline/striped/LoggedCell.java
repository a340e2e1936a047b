package dev.fenceline.striped;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A sum of doubles that one thread adds to with two stores, and any thread reads or drains. */
class LoggedCell extends Owned {
  /*
   * A running total would not do. Nobody but its owner could reset it, and what is left after a
   * subtraction is not what was added since. So the owner only writes each number to a small ring,
   * and counts it. Once a lap it folds the ring into a total, with one CAS. A drain adds up the total
   * and the ring for itself, and with one CAS says how far it has taken them.
   *
   * The state is one word: the count up to which the ring has been folded or drained, whether there
   * is a total, and how many readers have pinned the cell. Nothing is folded while one has, so what
   * it reads is not overwritten, however fast the owner is. The owner adds elsewhere meanwhile.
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

  private static final long HAS_TOTAL = 1L << Integer.SIZE;
  private static final long PIN = HAS_TOTAL << 1;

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
  final LoggedCell heir() {
    return new LoggedCell(Thread.currentThread(), words);
  }

  @Override
  final LoggedCell fresh() {
    return new LoggedCell(Thread.currentThread());
  }

  /** Returns false, and adds nothing, if a reader is in the way. Only the owner may call this. */
  final boolean tryLog(double x) {
    long[] own = words;
    long count = own[COUNT]; // plain: nobody else writes it
    int index = (int) count & (LAP - 1);
    if (index == 0 && !tryFold((int) count)) {
      return false;
    }
    own[RING + index] = Double.doubleToRawLongBits(x);
    Barriers.release(); // pairs with count(): who counts an add sees it, and what led to it
    WORD.setOpaque(own, COUNT, count + 1);
    return true;
  }

  private boolean tryFold(int count) {
    long state = (long) WORD.getVolatile(words, STATE);
    if (state >= PIN) {
      return false;
    } else if ((int) state == count) {
      return true; // there is nothing in the ring
    }
    words[totalAt(count)] = Double.doubleToRawLongBits(sum(state, count));
    return WORD.compareAndSet(words, STATE, state, HAS_TOTAL | Integer.toUnsignedLong(count));
  }

  private static int totalAt(int count) {
    return TOTALS + ((count & LAP) == 0 ? 0 : 1);
  }

  private double sum(long state, int count) {
    long[] own = words;
    double sum = (state & HAS_TOTAL) == 0 ? 0 : Double.longBitsToDouble(own[totalAt((int) state)]);
    int first = (int) state & (LAP - 1);
    for (int index = first; index < first + (count - (int) state); index++) {
      sum += Double.longBitsToDouble(own[RING + index]);
    }
    return sum;
  }

  /** Returns the cell's sum, and takes it out if it {@code drains}. It allocates nothing. */
  final double read(boolean drains) {
    long state = pin(PIN) + PIN;
    try {
      while (true) {
        int count = count();
        double sum = sum(state, count);
        long drained = (state & -PIN) | Integer.toUnsignedLong(count);
        long found = drains ? (long) WORD.compareAndExchange(words, STATE, state, drained) : state;
        if (found == state) {
          return sum;
        }
        state = found;
      }
    } finally {
      pin(-PIN);
    }
  }

  @CanIgnoreReturnValue
  private long pin(long change) {
    return (long) WORD.getAndAdd(words, STATE, change);
  }

  private int count() {
    long count = (long) WORD.getOpaque(words, COUNT);
    Barriers.acquire(); // pairs with the release in tryLog()
    return (int) count;
  }
}
