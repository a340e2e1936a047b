package dev.fenceline.sim.jvm.classes;

/**
 * How a worker's method waits for work. A pool that a test leaves idle keeps a real JVM alive, but
 * no test framework minds that.
 */
public enum Idling {
  NEVER,
  /** In its own call of {@code wait}, for it also runs the tasks. */
  BY_ITSELF,
  /** In whatever it calls. */
  IN_ANY_CALL
}
