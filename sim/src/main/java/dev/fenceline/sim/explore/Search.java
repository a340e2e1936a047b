package dev.fenceline.sim.explore;

import java.util.List;

/** Which executions to visit. */
public sealed interface Search {
  Search EXHAUSTIVE = new Exhaustive();

  /** All of them. */
  record Exhaustive() implements Search {}

  /** Those that take this many {@linkplain BoundedExplorer preemptions} or fewer. */
  record Bounded(int preemptions) implements Search {}

  /** One random execution after another, without end. */
  record Sampled(long seed) implements Search {}

  /** Only one, which was found before. */
  sealed interface Replay extends Search {}

  /** The one that the explorer reaches by taking these options at its forks. */
  record Path(List<Integer> options) implements Replay {}

  /** The one that the sampler reaches by leaving the ordinary way at these turns. */
  record Detour(List<Turn> turns) implements Replay {}

  /**
   * A departure from the ordinary way, on which a thread runs until it waits and reads the newest
   * stores. It is placed by one thread's progress alone, so it keeps its meaning when others are
   * dropped.
   *
   * @param visit counts the earlier decisions at that index of that thread
   * @param value the thread to switch to, or the option to take
   */
  record Turn(int thread, int index, int visit, int value) {
    Turn taking(int other) {
      return new Turn(thread, index, visit, other);
    }
  }
}
