package dev.fenceline.striped.common;

/**
 * Tells whether adds come so fast that the locked instruction matters. An adder keeps one {@code
 * int} for it: the tick at which this lap began, plus its adds so far. Racing counts may be lost.
 */
public final class Pace {
  /** A lap is this many adds to the base. */
  public static final int LAP = 1 << 12;

  /**
   * Turns nanoseconds into ticks of a quarter of a millisecond, in the bits above a lap's count.
   */
  private static final int TICK_SHIFT = 6;

  /** An adder is busy if a lap takes no more than 64 ticks: about 250,000 adds a second. */
  private static final int BUSY_LAP = 64 * LAP;

  private Pace() {}

  public static boolean endsLap(int pace) {
    return (pace & (LAP - 1)) == 0;
  }

  /** Returns the pace with which a lap begins now. */
  public static int now() {
    return (int) (System.nanoTime() >> TICK_SHIFT) & -LAP;
  }

  /** Whether the lap that has just ended with this pace calls for a cell of the thread's own. */
  public static boolean wasBusy(int pace, int now) {
    return Integer.compareUnsigned(now - (pace - LAP), BUSY_LAP) <= 0 && Owned.mayOwn();
  }
}
