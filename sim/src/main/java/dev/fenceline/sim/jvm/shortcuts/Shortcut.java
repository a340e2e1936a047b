package dev.fenceline.sim.jvm.shortcuts;

import org.jspecify.annotations.Nullable;

/**
 * Each way in which the simulated JVM does less than Java allows. The code that takes one asks
 * {@link Shortcuts} first, and does without it if told to.
 *
 * <p>A <i>bound</i> leaves behaviour out, so a report lists it if the program could have told. The
 * rest are <i>assumptions</i>, which lose nothing: whatever would show one to be wrong refutes it,
 * and the search starts again.
 */
public enum Shortcut {
  /** The main thread runs once for all executions, until it needs another thread or a choice. */
  SETUP_ONCE,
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
  /**
   * While no other thread runs, the JDK's own weak compare-and-sets succeed: it would only retry.
   */
  JDK_RETRIES,
  /** A loop that comes round to the same state without storing is a wait, and needs one lap. */
  PURE_WAITS,
  /** A loop that has not ended soon never does. */
  SHORT_LOOPS,
  /** Nobody counts the laps of an endless loop that stores. */
  UNCOUNTED_LAPS,
  /** The JDK's locks, conditions, semaphores and latches do what their contracts say. */
  MODELLED_LOCKS,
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

  IDLE_LAPS("a loop that repeats itself sees a change in its first laps, its last, or never"),
  ENDLESS_WORK("a daemon's loop that shares nothing for 20 million instructions never ends"),
  ONE_SPURIOUS_EVENT("at most one spurious failure or wake-up in each thread"),
  NO_SPURIOUS_WAKEUPS("no spurious wake-ups from await or park"),
  HALF_SECOND(
      "a runnable thread is held up by at most half a second of the clock, so longer sleeps and timeouts order threads"),
  STEADY_CLOCK(
      "the clock shows the earliest time possible: only sleeps, timeouts, repeated readings and one early jump in each thread move it"),
  SAMPLED_CHANCE("random numbers are sampled where their range is large, or a thread draws many"),
  FIXED_HASHES("identity hashes, thread ids and the order of immutable sets and maps are fixed"),
  FIXED_CPUS("the number of processors is fixed"),
  NO_COLLECTOR("no garbage collector clears a weak reference or runs a cleaner"),
  NO_TEARING("a plain long or double does not tear"),
  KEPT_DEPENDENCIES("no compiler removes a dependency of a store on a load"),
  TRUSTED_JDK(
      "inside java.util.concurrent, plain loads count as volatile and weak compare-and-sets as strong"),
  WHOLE_WORDS(
      "a buffer's narrower accesses count as opaque ones to the words that its widest make"),
  FIXED_STACK("the stack overflows at 20,000 frames, and no sooner"),
  FREE_MEMORY("all of the heap counts as free"),
  TASK_ORDER("a ForkJoinPool's worker takes its own newest task, or else the oldest of all"),
  NEW_WORKERS("each task that is submitted to the common pool gets a new thread"),
  FIXED_GARBAGE("raw memory that has not been written holds one fixed pattern"),
  NO_HOOKS("no shutdown hook runs"),
  NO_HELPING(
      "a ForkJoinPool's worker in a join runs only the tasks that it waits for, and no other"),
  SEEN_PLAIN_STORES("a loop that also synchronises sees a plain store in the end"),
  NO_TEARING_UNDER_JAVA("a plain long or double does not tear, though the language allows it"),
  NO_CLOCK_JUMPS("no thread loses its processor between two readings of the clock"),
  NO_SPURIOUS_RETURNS("Object.wait does not return for no reason"),

  /** Nobody frees a block of raw memory, so an access need not ask. */
  UNFREED_MEMORY,
  /**
   * The program itself never parks, so it cannot tell that a wait for a lock uses up its permit.
   */
  UNUSED_PERMITS,
  /** Nobody asks for the threads of a group. */
  UNLISTED_THREADS;

  private final @Nullable String bound;

  Shortcut() {
    this.bound = null;
  }

  Shortcut(String bound) {
    this.bound = bound;
  }

  public boolean isBound() {
    return bound != null;
  }

  /** Whether what ran once for all executions is wrong without it. */
  boolean shapesTheSetup() {
    return this == HOISTED_INITIALIZERS
        || this == WARM_CACHES
        || this == UNCHANGED_PROPERTIES
        || this == UNCOUNTED_THREADS
        || this == UNLISTED_THREADS
        || this == UNUSED_PERMITS;
  }

  /** Returns a bound's sentence for the report. */
  @Override
  public String toString() {
    return bound == null ? name() : bound;
  }
}
