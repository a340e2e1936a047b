package dev.fenceline.core.internal;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * Exponential backoff for a thread that lost a CAS.
 *
 * <pre>{@code
 * for (int spins = Backoff.FIRST; !tryUpdate(); spins = Backoff.pause(spins)) {}
 * }</pre>
 *
 * <p>A loser that retries at once drags the cache line away from the winner, and both then pay a
 * transfer for each operation. One that stays away lets the winner run from its own cache. The
 * pause is bounded and waits for nobody, so a lock-free loop stays lock-free. The state is an
 * {@code int} in the caller, so that nothing is allocated even in the interpreter.
 */
public final class Backoff {
  /** The first pause, in spins. Much less, and the loser is back before the winner has gained. */
  public static final int FIRST = 256;

  /**
   * Where to start instead, to try once more before the first pause. A single lost race is often
   * chance, and a rival that has gone back to its own work gains nothing by our staying away. That
   * suits an update of one word; where a retry touches several lines, it costs more than it saves.
   */
  public static final int SECOND_CHANCE = 0;

  /**
   * The longest pause, which bounds what one lost race adds to an operation's latency. The more
   * losers there can be, the longer each must stay away for the winner to run alone.
   */
  public static final int LONGEST =
      64 * Math.max(16, Math.min(64, Runtime.getRuntime().availableProcessors()));

  private Backoff() {}

  /** Spins, and returns the length of the next pause. */
  @CheckReturnValue
  public static int pause(int spins) {
    spin(spins);
    return Math.max(FIRST, Math.min(2 * spins, LONGEST));
  }

  /** Spins this many times. */
  public static void spin(int spins) {
    for (int i = 0; i < spins; i++) {
      Thread.onSpinWait();
    }
  }
}
