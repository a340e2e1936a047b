package dev.fenceline.sim.event;

/**
 * Where in its thread a request is made.
 *
 * @param index grows with each request of a thread, and may leave small gaps
 * @param origin its {@code toString} names the source line
 * @param time the thread's own clock, in nanoseconds. It is later if the thread has waited for one
 *     whose clock was ahead, which only the back end knows.
 */
public record Site(int index, Dependencies dependencies, Object origin, long time) {
  /** For a thread that has no clock. */
  public Site(int index, Dependencies dependencies, Object origin) {
    this(index, dependencies, origin, 0);
  }
}
