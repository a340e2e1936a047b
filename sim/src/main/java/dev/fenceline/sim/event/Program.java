package dev.fenceline.sim.event;

import java.util.List;

/** Threads that share memory. A back end learns what they do only by running them. */
public interface Program {
  /** What a thread that has stopped, for now or for good, means for the others. */
  enum Standing {
    /** The program goes on for as long as it does. */
    AWAITED,
    /** The program may end without it. */
    DISPENSABLE,
    /** It has failed, so there is no need to let more time pass. */
    FATAL
  }

  /** Returns how many threads there are. */
  int threads();

  /** Returns a fresh run of a thread, which owes nothing to any other run. */
  Strand start(int thread);

  default Standing standingAt(Request request) {
    return request instanceof Request.End ? Standing.DISPENSABLE : Standing.AWAITED;
  }

  /** Returns for how many nanoseconds a thread that can run may fail to. */
  default long longestHoldUp() {
    return Request.Spin.FOREVER;
  }

  /**
   * Hears that some load could have read a store, were it not for that store's dependencies on
   * these loads.
   */
  default void heldBackBy(List<Request> loads) {}

  /** Hears that a loop is taken to see a plain store, which nothing but fairness promises. */
  default void countedOnSeeingAPlainStore() {}
}
