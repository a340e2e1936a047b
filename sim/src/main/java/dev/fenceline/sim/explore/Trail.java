package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forks on the way to the current graph, and the means to go back to each. */
final class Trail implements Forks {
  private final Graph graph;
  private final List<Integer> firstPath;
  private final List<Fork> forks = new ArrayList<>();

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

  /** {@code firstPath} has the option to start from at each of the first forks. */
  Trail(Graph graph, List<Integer> firstPath) {
    this.graph = graph;
    this.firstPath = firstPath;
  }

  boolean hasDoneLessThan(double part) {
    double behind = 0;
    double share = 1;
    for (int i = 0; i < forks.size() && behind < part && behind + share >= part; i++) {
      share /= forks.get(i).count;
      behind += share * forks.get(i).taken;
    }
    return behind < part;
  }

  @Override
  public boolean isOrdinary(Operation operation, View view) {
    return false;
  }

  @Override
  public boolean swapsUpdates() {
    return true;
  }

  /** Returns the option taken at each fork. */
  List<Integer> path() {
    return forks.stream().map(Fork::option).toList();
  }

  @Override
  public boolean fork(int count, Options options) {
    return count > 1 ? push(count, options, null) : count == 1 && options.take(0);
  }

  @Override
  public boolean forkRevisiting(List<Event> loads, Options options) {
    return push(1 + loads.size(), options, graph.snapshot());
  }

  private boolean push(int count, Options options, Graph.@Nullable Snapshot snapshot) {
    int first =
        forks.size() < firstPath.size() ? Math.floorMod(firstPath.get(forks.size()), count) : 0;
    Fork fork = new Fork(first, count, options, graph.size(), snapshot);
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
