package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how often an execution must switch away from a thread that could go on, in the best
 * interleaving. A switch is free where the thread may be waiting: to start, to join, for the clock,
 * or at a location on which it has been seen to spin. Where no interleaving explains a load, taking
 * it out of turn counts as a preemption too.
 */
public final class Preemptions {
  private final Graph graph;
  private final Set<Wait> waits = new HashSet<>();
  private List<List<Event>> threads = List.of();
  private boolean hasPruned;
  private boolean hasRegrets;

  private record Wait(int thread, @Nullable Location location) {}

  Preemptions(Graph graph) {
    this.graph = graph;
  }

  void noteWait(List<Event> lap) {
    for (Event event : lap) {
      Operation load = event.operation;
      if (load.isLoad() && waits.add(new Wait(load.thread, load.location))) {
        hasRegrets |= hasPruned;
      }
    }
  }

  /** Returns true, once, if a graph was ruled out that might not be by what is known now. */
  boolean takeRegrets() {
    boolean regrets = hasRegrets;
    hasPruned &= !regrets;
    hasRegrets = false;
    return regrets;
  }

  /** Returns how many a whole execution takes, with no wait counted as free, up to a limit. */
  public static int countIn(Graph graph, int limit) {
    Preemptions counter = new Preemptions(graph);
    return (int) IntStream.range(0, limit).takeWhile(count -> !counter.atMost(count)).count();
  }

  boolean atMost(int limit) {
    layOutThreads();
    return suffice(limit, new int[graph.threads()], new boolean[graph.size()]);
  }

  /**
   * Whether a partial graph may still lead to an execution within the bound. A revisit can lower
   * the count, but by no more than the number of racing threads less two (Marmanis, Kokologiannakis
   * and Vafeiadis, TACAS 2023).
   */
  boolean mayLeadWithin(int bound) {
    layOutThreads();
    long racing = threads.stream().filter(own -> own.stream().anyMatch(this::races)).count();
    int limit = (int) Math.min(Integer.MAX_VALUE, bound + Math.max(0, racing - 2));
    boolean may = suffice(limit, new int[graph.threads()], new boolean[graph.size()]);
    hasPruned |= !may;
    return may;
  }

  private void layOutThreads() {
    threads = IntStream.range(0, graph.threads()).mapToObj(graph::thread).toList();
  }

  /** Whether a thread that was running at the time also accesses its location. */
  private boolean races(Event event) {
    if (event.operation.location == null) {
      return false;
    }
    History history = graph.history(event.operation);
    for (int position = 0; position <= history.newest(); position++) {
      Event store = history.store(position);
      boolean found = !store.isInitial() && overlaps(store, event);
      for (Event load = store.firstReader(); load != null && !found; load = load.nextReader()) {
        found = overlaps(load, event);
      }
      if (found) {
        return true;
      }
    }
    return false;
  }

  private boolean overlaps(Event one, Event other) {
    return one.operation.thread != other.operation.thread
        && !isAwait(one)
        && !isAwait(other)
        && !startsAfter(one, other)
        && !startsAfter(other, one)
        && !isJoinedBefore(one, other)
        && !isJoinedBefore(other, one);
  }

  private boolean startsAfter(Event ofThread, Event event) {
    Event first = threads.get(ofThread.operation.thread).get(0);
    return isAwait(first) && event.happensBefore(first);
  }

  private boolean isJoinedBefore(Event ofThread, Event event) {
    List<Event> own = threads.get(ofThread.operation.thread);
    Event join = own.get(own.size() - 1).firstReader();
    return join != null && isAwait(join) && join.happensBefore(event);
  }

  private static boolean isAwait(Event event) {
    return event.operation.request instanceof Request.Await;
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
      if (stuck && !isAwait(threads.get(thread).get(done[thread]))) {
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
          && !mayWaitAt(own.get(done[thread]), placed)) {
        placed[own.get(--done[thread]).stamp()] = false;
      }
      if (done[thread] > before) {
        thread = -1; // others may have been waiting for it
      }
    }
  }

  private boolean mayWaitAt(Event event, boolean[] placed) {
    Operation operation = event.operation;
    if (isAwait(event) || operation.request instanceof Request.Spin) {
      return true;
    } else if (!operation.isLoad()
        || !waits.contains(new Wait(operation.thread, operation.location))) {
      return false;
    }
    // It has reason to wait if it could have seen another value than the one that let it go on.
    History history = graph.history(operation);
    for (int position = event.position(); position >= 0; position--) {
      Event store = history.store(position);
      if (store.value != event.value && (store.isInitial() || placed[store.stamp()])) {
        return true;
      } else if (store.operation.thread == operation.thread) {
        break;
      }
    }
    return false;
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
