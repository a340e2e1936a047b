package dev.fenceline.sim.explore;

/** One way to visit executions, one at a time. */
public interface Walk {
  /** The most events that one thread may issue in one execution. */
  int MAX_EVENTS_PER_THREAD = 10_000;

  /** How one descent ended. */
  enum Descent {
    /** No thread can go on, and the graph is an execution. */
    EXECUTION,
    /**
     * Some thread could go on, or spins but is not stuck. The graph is the start of an execution
     * that a full search finds in another way, if it ever ends.
     */
    UNSETTLED,
    /** A dead end: an update that is not atomic, a hopeless spin, or a schedule like another. */
    REDUNDANT,
    /**
     * A thread ran past {@link #MAX_EVENTS_PER_THREAD}, or a long one past the deadline. The graph
     * is the start of an execution.
     */
    TOO_LONG,
    /** There was nothing left to visit. */
    EXHAUSTED
  }

  /** Goes on to the next. This takes about as long as running the program. */
  Descent next();

  /** Returns the current execution, which {@link #next} changes. */
  Execution execution();

  /** Returns the search that visits only the current execution. */
  Search.Replay route();
}
