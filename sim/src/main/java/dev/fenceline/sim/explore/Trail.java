package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The forks on the way to the current graph, and the means to go back to each. */
final class Trail {
  private final Graph graph;
  private final IntBinaryOperator guide;
  private final List<Fork> forks = new ArrayList<>();

  /** One way on from a fork. */
  interface Options {
    /** Changes the graph, and returns false if that leads nowhere. */
    boolean take(int option);
  }

  private static final class Fork {
    final int count;
    final Options options;
    final int graphSize;

    /** Present if an option can do more than add to the graph. */
    final Graph.@Nullable Snapshot snapshot;

    /** The option to start from. The others follow in a ring. */
    final int first;

    int taken;

    int option() {
      return (first + taken) % count;
    }

    Fork(int first, int count, Options options, int graphSize, Graph.@Nullable Snapshot snapshot) {
      this.first = first;
      this.count = count;
      this.options = options;
      this.graphSize = graphSize;
      this.snapshot = snapshot;
    }
  }

  /**
   * {@code guide} is given a fork's depth and its count of options, and says which to start from.
   */
  Trail(Graph graph, IntBinaryOperator guide) {
    this.graph = graph;
    this.guide = guide;
  }

  /** Returns the option taken at each fork. */
  List<Integer> path() {
    return forks.stream().map(Fork::option).toList();
  }

  /** Goes back to the empty graph, and forgets the options that were left. */
  void reset() {
    forks.clear();
    graph.restore(new Graph().snapshot());
  }

  /** Takes the first of some options that only add events. */
  boolean fork(int count, Options options) {
    return count > 1 ? push(count, options, null) : count == 1 && options.take(0);
  }

  /** Takes the first of some options that may delete events. */
  boolean forkDeleting(int count, Options options) {
    return push(count, options, graph.snapshot());
  }

  private boolean push(int count, Options options, Graph.@Nullable Snapshot snapshot) {
    Fork fork =
        new Fork(guide.applyAsInt(forks.size(), count), count, options, graph.size(), snapshot);
    forks.add(fork);
    return options.take(fork.option());
  }

  /** Goes back to the last fork that has an option left, and returns false if none has. */
  boolean backtrack() {
    Graph.Snapshot outermost = null;
    while (!forks.isEmpty()) {
      Fork fork = forks.get(forks.size() - 1);
      outermost = fork.snapshot == null ? outermost : fork.snapshot;
      if (++fork.taken == fork.count) {
        forks.remove(forks.size() - 1);
        continue;
      }
      if (outermost != null) {
        graph.restore(outermost);
        outermost = null;
      }
      graph.truncate(fork.graphSize);
      if (fork.options.take(fork.option())) {
        return true;
      }
    }
    return false;
  }
}
