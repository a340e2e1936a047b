package dev.fenceline.sim.explain;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shortest cycle in {@code po | rf | co | fr}. An execution has one exactly if no interleaving of
 * its threads explains it.
 */
record Cycle(List<Edge> edges) {
  /** Some cycle goes through the first event that a thread cannot get past, so a few will do. */
  private static final int MOST_STARTS = 32;

  enum Relation {
    PROGRAM_ORDER,
    READS_FROM,
    /** {@code co | fr}: the target overwrites what the source stored or read. */
    OVERWRITTEN_BY
  }

  record Edge(Event from, Relation relation, Event to) {}

  /**
   * Returns a cycle with no edges if the execution is sequentially consistent. One through the
   * suspect goes before any other, which may have nothing to do with the failure.
   */
  static Cycle shortestIn(Graph graph, @Nullable Event suspect) {
    List<List<Event>> threads =
        IntStream.range(0, graph.threads()).mapToObj(graph::thread).toList();
    List<Edge> shortest = suspect == null ? List.of() : new Search(graph, threads, suspect).run();
    if (!shortest.isEmpty()) {
      return new Cycle(shortest);
    }
    for (List<Event> rest : whatNoInterleavingReaches(graph, threads)) {
      for (Event start : rest.subList(0, Math.min(rest.size(), MOST_STARTS))) {
        List<Edge> found =
            start.operation.location == null ? List.of() : new Search(graph, threads, start).run();
        if (!found.isEmpty() && (shortest.isEmpty() || found.size() < shortest.size())) {
          shortest = found;
        }
      }
    }
    return new Cycle(shortest);
  }

  /** Returns the rest of each thread, once all have taken turns for as long as they can. */
  private static List<List<Event>> whatNoInterleavingReaches(
      Graph graph, List<List<Event>> threads) {
    List<List<Event>> rests = new ArrayList<>(threads);
    boolean[] placed = new boolean[graph.size()];
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int thread = 0; thread < threads.size(); thread++) {
        List<Event> own = threads.get(thread);
        int next = own.size() - rests.get(thread).size();
        for (;
            next < own.size()
                && graph.canComeNext(
                    own.get(next), other -> other.isInitial() || placed[other.stamp()]);
            next++) {
          placed[own.get(next).stamp()] = true;
          moved = true;
        }
        rests.set(thread, own.subList(next, own.size()));
      }
    }
    return rests;
  }

  long count(Relation relation) {
    return edges.stream().filter(edge -> edge.relation == relation).count();
  }

  /** Breadth first from one event. No stretch of a thread or of a history is walked twice. */
  private static final class Search {
    private final Graph graph;
    private final List<List<Event>> threads;
    private final Event start;
    private final Map<Event, Edge> reachedBy = new HashMap<>();
    private final Deque<Event> queue = new ArrayDeque<>();
    private final int[] threadWalkedFrom;
    private final Map<History, Integer> historyWalkedFrom = new HashMap<>();

    Search(Graph graph, List<List<Event>> threads, Event start) {
      this.graph = graph;
      this.threads = threads;
      this.start = start;
      this.threadWalkedFrom = threads.stream().mapToInt(List::size).toArray();
    }

    List<Edge> run() {
      queue.add(start);
      while (!queue.isEmpty() && !reachedBy.containsKey(start)) {
        expand(queue.remove());
      }
      Deque<Edge> path = new ArrayDeque<>();
      for (Edge edge = reachedBy.get(start); edge != null; edge = reachedBy.get(edge.from)) {
        path.push(edge);
        if (edge.from == start) {
          break;
        }
      }
      return List.copyOf(path);
    }

    private void expand(Event event) {
      int thread = event.operation.thread;
      List<Event> own = threads.get(thread);
      while (threadWalkedFrom[thread] > 0
          && follows(own.get(threadWalkedFrom[thread] - 1), event)) {
        reach(event, Relation.PROGRAM_ORDER, own.get(--threadWalkedFrom[thread]));
      }
      for (Event load = event.firstReader(); load != null; load = load.nextReader()) {
        reach(event, Relation.READS_FROM, load);
      }
      History history = graph.history(event.operation);
      int walked = historyWalkedFrom.getOrDefault(history, history.newest() + 1);
      for (int position = event.position() + 1; position < walked; position++) {
        reach(event, Relation.OVERWRITTEN_BY, history.store(position));
      }
      historyWalkedFrom.put(history, Math.min(walked, event.position() + 1));
    }

    private static boolean follows(Event later, Event event) {
      return later.operation.index > event.operation.index
          || (later.operation.completesUpdate() && later.load() == event);
    }

    private void reach(Event from, Relation relation, Event to) {
      if (to.operation.location != null && !reachedBy.containsKey(to)) {
        reachedBy.put(to, new Edge(from, relation, to));
        queue.add(to);
      }
    }
  }
}
