package dev.fenceline.core.internal;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.function.LongSupplier;

/**
 * Keeps a thread that lost a race away from the winner's cache line, for as long as the {@link
 * ContentionPolicy} finds that this pays. A subclass says how to count operations, and has one
 * instance.
 *
 * <pre>{@code
 * for (int losses = 1; !tryUpdate(); losses++) {
 *   BACKOFF.lost(this, losses);
 * }
 * }</pre>
 *
 * <p>A pause is bounded and waits for nobody, so a lock-free loop stays lock-free. Nothing here
 * allocates, even in the interpreter.
 *
 * @param <T> what the threads race for
 */
public abstract class Backoff<T> {
  private static final int CPUS = Runtime.getRuntime().availableProcessors();

  /** Enough that running threads seldom share one. A thread-local would have to be allocated. */
  private static final int POLICIES = Integer.highestOneBit(Math.max(8, Math.min(4 * CPUS, 256)));

  private static final LongSupplier SYSTEM_CLOCK =
      new LongSupplier() { // a lambda would cost an application's start some milliseconds
        @Override
        public long getAsLong() {
          return System.nanoTime();
        }
      };

  private final ContentionPolicy[] policies = new ContentionPolicy[POLICIES];
  private final LongSupplier clock;

  /** Creates a backoff that has seen no loss. */
  protected Backoff() {
    this(SYSTEM_CLOCK);
  }

  Backoff(LongSupplier clock) {
    this.clock = clock;
    for (int i = 0; i < POLICIES; i++) {
      policies[i] = new ContentionPolicy();
    }
  }

  /**
   * Makes sure that this class's initialiser has run, since it could fail for good on a full heap.
   */
  public static void initialise() {}

  /**
   * Returns a count that rises by one with each operation on a word of the host. It may wrap, or
   * jump.
   */
  protected abstract long operations(T host, int word);

  /** Follows the {@code losses}-th race that one call has lost, on a host of one word. */
  public final void lost(T host, int losses) {
    lost(host, 0, losses);
  }

  /** The same, for any word of the host. */
  public final void lost(T host, int word, int losses) {
    if (losses >= ContentionPolicy.CROWD_LOSSES) {
      pauseInACrowd(clock, losses);
      return;
    }
    ContentionPolicy policy = myPolicy();
    if (!policy.ignoresLoss() && pauseWhileItPays(policy, host, word, Long.MAX_VALUE)) {
      policy.claimNextTurn();
    }
  }

  /**
   * Follows catching up with a thread that works ahead on the same lines. That one gains from a
   * pause of up to {@code longestNanos}, and need not repay it.
   */
  public final void caughtUp(T host, int word, long longestNanos) {
    ContentionPolicy policy = myPolicy();
    if (!policy.ignoresLoss()) {
      pauseWhileItPays(policy, host, word, longestNanos);
    }
  }

  /** The same as {@link #lost}, where there is no room to count operations. */
  public static void lostUncounted(int losses) {
    if (losses >= ContentionPolicy.CROWD_LOSSES) {
      pauseInACrowd(SYSTEM_CLOCK, losses);
    }
  }

  private static void pauseInACrowd(LongSupplier clock, int losses) {
    spin(clock, clock.getAsLong(), ContentionPolicy.pauseInACrowd(losses, CPUS));
  }

  private ContentionPolicy myPolicy() {
    return policies[(int) Thread.currentThread().getId() & (POLICIES - 1)];
  }

  /** Returns whether the pause went on beyond its trial. */
  @CanIgnoreReturnValue
  private boolean pauseWhileItPays(ContentionPolicy policy, T host, int word, long longest) {
    long start = clock.getAsLong();
    if (!policy.needsCount(start)) {
      return false;
    }
    long count = operations(host, word);
    long now = start;
    int steps = 0;
    for (long pause = policy.firstPause(count); pause > 0; steps++) {
      long then = now;
      long before = count;
      now = spin(clock, then, pause);
      count = operations(host, word);
      pause = policy.nextPause(count - before, now - then, now - start, longest);
    }
    return steps > 1;
  }

  /** Keeps the CPU for so long. */
  public static void spin(long nanos) {
    spin(SYSTEM_CLOCK, SYSTEM_CLOCK.getAsLong(), nanos);
  }

  /**
   * Returns the time at the end. It does without {@code onSpinWait}, which BlockHound takes for a
   * blocking call. No reading takes under a nanosecond, so it ends even if a test stops the clock.
   */
  @CanIgnoreReturnValue
  private static long spin(LongSupplier clock, long start, long nanos) {
    long now = start;
    for (long readings = 0; readings < nanos && now - start < nanos; readings++) {
      now = clock.getAsLong();
    }
    return now;
  }
}
