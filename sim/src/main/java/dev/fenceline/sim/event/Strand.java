package dev.fenceline.sim.event;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One run of one thread. It must be a function of the answers that it gets: a back end may drop it
 * at any point, and expects the same requests from another that gets the same answers.
 */
public interface Strand {
  /**
   * Runs to the next request.
   *
   * @param answer the value that the last request read or chose, and otherwise zero
   */
  Request next(long answer);

  /**
   * The same, and on the way it may offer a bookmark: a maker of strands whose first request is the
   * one that this returns.
   */
  default Request next(long answer, Consumer<Supplier<Strand>> bookmark) {
    return next(answer);
  }

  /** Whether it has computed so much since its last bookmark that another would soon pay. */
  default boolean isFarFromABookmark() {
    return false;
  }

  /**
   * Gives the time of a back end that keeps it, and that of one pause, both in nanoseconds. Only a
   * strand that will never be run again may use them.
   */
  default void setClock(long now, long pause) {}

  /** Returns how many instructions it has run, for a back end that keeps time. */
  default long instructions() {
    return 0;
  }

  /** Returns how many of those asked the processor to pause. */
  default long pauses() {
    return 0;
  }
}
