package dev.fenceline.sim.jvm.shortcuts;

/** A shortcut that reaches the same outcomes with less work, whatever the program does. */
public enum Reduction implements Shortcut {
  /** The main thread runs once for all executions, until it needs another thread or a choice. */
  SETUP_ONCE,
  /**
   * While no other thread runs, the JDK's own weak compare-and-sets succeed: it would only retry.
   */
  JDK_RETRIES,
  /** A loop that comes round to the same state without storing is a wait, and needs one lap. */
  PURE_WAITS,
  /** The JDK's locks, conditions, semaphores and latches do what their contracts say. */
  MODELLED_LOCKS
}
