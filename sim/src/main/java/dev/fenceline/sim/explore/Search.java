package dev.fenceline.sim.explore;

import java.util.List;

/** Which part of the tree of executions the explorer visits. */
public sealed interface Search {
  Search EXHAUSTIVE = new Exhaustive();

  /** All of it. */
  record Exhaustive() implements Search {}

  /**
   * At least the executions that take this many {@linkplain Preemptions preemptions} or fewer.
   * Where stores can overtake loads, the way to one may lead through a graph that takes more, and
   * it is lost.
   */
  record Bounded(int preemptions) implements Search {}

  /** One random descent after another, without end. */
  record Sampled(long seed) implements Search {}

  /** The one descent that {@link Explorer#path} once described. */
  record Replay(List<Integer> path) implements Search {}
}
