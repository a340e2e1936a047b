package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forks on the way to the current graph, and the means to go back to each. */
final class Trail {
  private final Graph graph;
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

    int taken;

    Fork(int count, Options options, int graphSize, Graph.@Nullable Snapshot snapshot) {
      this.count = count;
      this.options = options;
      this.graphSize = graphSize;
      this.snapshot = snapshot;
    }
  }

  Trail(Graph graph) {
    this.graph = graph;
  }

  /** Takes the first of some options that only add events. */
  boolean fork(int count, Options options) {
    if (count > 1) {
      forks.add(new Fork(count, options, graph.size(), null));
    }
    return count > 0 && options.take(0);
  }

  /** Takes the first of some options that may delete events. */
  boolean forkDeleting(int count, Options options) {
    forks.add(new Fork(count, options, graph.size(), graph.snapshot()));
    return options.take(0);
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
      if (fork.options.take(fork.taken)) {
        return true;
      }
    }
    return false;
  }
}
