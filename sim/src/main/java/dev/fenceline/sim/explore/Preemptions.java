package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how often an execution must switch away from a thread that could go on, in the best
 * interleaving. A switch is free where the thread waits to start, to join or for the clock. Where
 * no interleaving explains an access, taking it out of turn counts too.
 */
public final class Preemptions {
  private final Graph graph;
  private final List<List<Event>> threads;

  private Preemptions(Graph graph) {
    this.graph = graph;
    this.threads = IntStream.range(0, graph.threads()).mapToObj(graph::thread).toList();
  }

  /** Stops counting at the limit. */
  public static int countIn(Graph graph, int limit) {
    Preemptions counter = new Preemptions(graph);
    return (int)
        IntStream.range(0, limit)
            .takeWhile(
                count ->
                    !counter.suffice(count, new int[graph.threads()], new boolean[graph.size()]))
            .count();
  }

  private boolean suffice(int left, int[] done, boolean[] placed) {
    if (left < 0) {
      return false;
    }
    runThoseThatAreFree(done, placed);
    int[] unfinished =
        IntStream.range(0, done.length).filter(t -> done[t] < threads.get(t).size()).toArray();
    boolean stuck =
        IntStream.of(unfinished).noneMatch(t -> isEnabled(threads.get(t).get(done[t]), placed));
    for (int thread : unfinished) {
      int[] doneThen = done.clone();
      boolean[] placedThen = placed.clone();
      if (stuck && !threads.get(thread).get(done[thread]).operation.isAwait()) {
        placedThen[threads.get(thread).get(doneThen[thread]++).stamp()] = true;
      } else {
        run(thread, doneThen, placedThen);
      }
      if (doneThen[thread] > done[thread] && suffice(left - 1, doneThen, placedThen)) {
        return true;
      }
    }
    return unfinished.length == 0;
  }

  /**
   * Running a thread disables nothing, so each may as well go now to its end, or to the last place
   * on its way at which it may be waiting.
   */
  private void runThoseThatAreFree(int[] done, boolean[] placed) {
    for (int thread = 0; thread < done.length; thread++) {
      List<Event> own = threads.get(thread);
      int before = done[thread];
      run(thread, done, placed);
      while (done[thread] > before
          && done[thread] < own.size()
          && !mayWaitAt(own.get(done[thread]))) {
        placed[own.get(--done[thread]).stamp()] = false;
      }
      if (done[thread] > before) {
        thread = -1; // others may have been waiting for it
      }
    }
  }

  private static boolean mayWaitAt(Event event) {
    return event.operation.isAwait() || event.operation.request instanceof Request.Spin;
  }

  private void run(int thread, int[] done, boolean[] placed) {
    List<Event> events = threads.get(thread);
    while (done[thread] < events.size() && isEnabled(events.get(done[thread]), placed)) {
      placed[events.get(done[thread]++).stamp()] = true;
    }
  }

  private boolean isEnabled(Event event, boolean[] placed) {
    return graph.canComeNext(event, other -> other.isInitial() || placed[other.stamp()]);
  }
}
