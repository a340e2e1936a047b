package dev.fenceline.sim.jvm.shortcuts;

/**
 * A shortcut that is right for most programs. Whatever would show it to be wrong refutes it, and
 * the search starts again, so it loses nothing.
 */
public enum Speculation implements Shortcut {
  /** A plain slot that only one thread touches, or that none writes, needs no events. */
  PRIVATE_SLOTS,
  /** An initialiser that reads nothing that threads change runs once, as if before the test. */
  HOISTED_INITIALIZERS,
  /** No thread is interrupted, so none need look at its flag. */
  NO_INTERRUPTS,
  /** Nobody asks for a thread's state, so none need say that it waits. */
  UNWATCHED_STATES,
  /** Nobody locks a {@code Thread}, so starting, joining and ending need not. */
  UNLOCKED_THREADS,
  /** Nobody asks how many threads are alive. */
  UNCOUNTED_THREADS,
  /** A long or a double that tears is only ever accessed plainly. */
  PLAIN_HALVES,
  /**
   * No race hangs on a store's moving above a branch, so a branch may hold back all later stores.
   */
  UNJOINED_BRANCHES,
  /** A loop that has not ended soon never does. */
  SHORT_LOOPS,
  /** Nobody counts the laps of an endless loop that stores. */
  UNCOUNTED_LAPS,
  /** Nobody can tell who waits for a lock or a semaphore that is not fair, so it needs no queue. */
  UNSEEN_QUEUES,
  /** Nobody can tell apart the threads that run one task, so they may as well begin in order. */
  SYMMETRY,
  /** No access to a shared array is wider than those so far, so its words need be no wider. */
  NARROW_ACCESSES,
  /** Nobody changes a system property, so reading one needs no events. */
  UNCHANGED_PROPERTIES,
  /** What the JDK looks up and keeps, it has looked up before the test, as in a warm JVM. */
  WARM_CACHES,
  /**
   * Only the thread that made an object stores to a shared slot, so its own plain loads need no
   * events.
   */
  SOLE_WRITERS,
  /** Nobody frees a block of raw memory, so an access need not ask. */
  UNFREED_MEMORY,
  /**
   * The program itself never parks, so it cannot tell that a wait for a lock uses up its permit.
   */
  UNUSED_PERMITS,
  /** Nobody asks for the threads of a group. */
  UNLISTED_THREADS;

  /** Whether what ran once for all executions is wrong without it. */
  boolean shapesTheSetup() {
    return switch (this) {
      case HOISTED_INITIALIZERS,
          WARM_CACHES,
          UNCHANGED_PROPERTIES,
          UNCOUNTED_THREADS,
          UNLISTED_THREADS,
          UNUSED_PERMITS ->
          true;
      default -> false;
    };
  }
}
