package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how often an execution must switch away from a thread that has more to do, in the best
 * interleaving. Waiting to start or to join is free. So is nothing else: where no interleaving
 * explains a load, taking it out of turn counts as a preemption too.
 */
final class Preemptions {
  private final Graph graph;
  private final List<List<Event>> threads;

  private Preemptions(Graph graph) {
    this.graph = graph;
    this.threads = IntStream.range(0, graph.threads()).mapToObj(graph::thread).toList();
  }

  static boolean atMost(int limit, Graph graph) {
    return new Preemptions(graph)
        .suffice(limit, new int[graph.threads()], new boolean[graph.size()]);
  }

  /**
   * Whether a partial graph may still lead to an execution within the bound. A revisit can lower
   * the count, but by no more than the number of racing threads less two (Marmanis, Kokologiannakis
   * and Vafeiadis, TACAS 2023).
   */
  static boolean mayLeadWithin(int bound, Graph graph) {
    int started = 0;
    for (int thread = 0; thread < graph.threads(); thread++) {
      Event first = graph.at(thread, 0);
      started += first != null && first.operation.request instanceof Request.Await ? 1 : 0;
    }
    int racing = started > 0 ? started : graph.threads();
    return atMost((int) Math.min(Integer.MAX_VALUE, (long) bound + Math.max(0, racing - 2)), graph);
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
      if (stuck && !waits(thread, done)) {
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
   * Running a thread disables nothing, so one that gets to its end or to a wait may as well go now.
   */
  private void runThoseThatAreFree(int[] done, boolean[] placed) {
    for (int thread = 0; thread < done.length; thread++) {
      int before = done[thread];
      run(thread, done, placed);
      if (done[thread] < threads.get(thread).size() && !waits(thread, done)) {
        while (done[thread] > before) {
          placed[threads.get(thread).get(--done[thread]).stamp()] = false;
        }
      } else if (done[thread] > before) {
        thread = -1; // others may have been waiting for it
      }
    }
  }

  private boolean waits(int thread, int[] done) {
    return threads.get(thread).get(done[thread]).operation.request instanceof Request.Await;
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
