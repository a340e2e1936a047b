package dev.fenceline.sim.jvm.shortcuts;

/**
 * A shortcut that leaves behaviour out, so that a report lists it if the program could have told.
 */
public enum Bound implements Shortcut {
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

  SEEN_PLAIN_STORES("a loop that also synchronises sees a plain store in the end"),

  NO_TEARING_UNDER_JAVA("a plain long or double does not tear, though the language allows it"),

  NO_CLOCK_JUMPS("no thread loses its processor between two readings of the clock"),

  NO_SPURIOUS_RETURNS("Object.wait does not return for no reason");

  private final String sentence;

  Bound(String sentence) {
    this.sentence = sentence;
  }

  /** Returns its sentence for the report. */
  @Override
  public String toString() {
    return sentence;
  }
}
