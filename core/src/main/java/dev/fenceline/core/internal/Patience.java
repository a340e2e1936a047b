package dev.fenceline.core.internal;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * Waits for another thread to finish a few instructions.
 *
 * <pre>{@code
 * for (int spins = Patience.FIRST; !isDone(); spins = Patience.waitAgain(spins)) {}
 * }</pre>
 *
 * <p>A thread that is running is done within a few spins. One that is not needs our CPU.
 */
public final class Patience {
  /** The first wait, in spins. */
  public static final int FIRST = 2;

  private static final int GROWTH = 4;
  private static final int LONGEST = 128;

  private Patience() {}

  /** Spins or yields, and returns the next call's argument. */
  @CheckReturnValue
  @SuppressWarnings("ThreadPriorityCheck") // nothing relies on the yield but speed
  public static int waitAgain(int spins) {
    if (spins > LONGEST) {
      Thread.yield();
      return spins;
    }
    Backoff.spin(spins);
    return GROWTH * spins;
  }
}
