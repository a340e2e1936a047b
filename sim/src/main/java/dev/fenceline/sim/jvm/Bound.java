package dev.fenceline.sim.jvm;

/**
 * A way in which the simulated JVM does less than Java allows. A result lists those that applied.
 */
public enum Bound {
  SPURIOUS("at most one spurious failure or wake-up in each thread"),
  NO_SPURIOUS_WAKEUPS("no spurious wake-ups"),
  IDLE_LAPS("a loop that repeats itself sees a change in its first two laps, its last, or never"),
  LONG_TIMEOUTS(
      "a timeout of half a second or more runs out only if it otherwise ends in deadlock");

  private final String text;

  Bound(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return text;
  }
}
