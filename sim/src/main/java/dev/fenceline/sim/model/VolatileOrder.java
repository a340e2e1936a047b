package dev.fenceline.sim.model;

import dev.fenceline.sim.graph.Ancestors;
import dev.fenceline.sim.graph.Clock;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;

/**
 * RC11's order on volatile accesses and full fences, searched backwards from a new access.
 *
 * <pre>
 * scb = po | po\loc;hb;po\loc | hb&amp;loc | co | fr
 * psc = ([V] | [F];hb?);scb;([V] | hb?;[F])  |  [F];(hb | hb;eco;hb);[F]
 * </pre>
 *
 * The search also takes any {@code hb} edge to or from a fence, which closes no further cycle.
 */
final class VolatileOrder {
  private final Graph graph;
  private final Ancestors before;

  /** What happens-before the fences found so far. */
  private Clock fenced = Clock.ZERO;

  /** By thread, how much of it the accesses found so far have seen. Less can add nothing. */
  private final int[] seenSoFar;

  /** Once this is found, there is no need for more. */
  private final Event newest;

  private VolatileOrder(Graph graph, History history) {
    this.seenSoFar = new int[graph.threads()];
    this.newest = history.store(history.newest());
    this.graph = graph;
    this.before = graph.search();
  }

  /** Returns the newest store that {@code access} cannot be coherence-before without a cycle. */
  static int floor(Graph graph, Operation access, View view) {
    if (!access.isVolatile() && !graph.hasFullFences()) {
      return 0;
    }
    History history = graph.history(access);
    VolatileOrder order = new VolatileOrder(graph, history);

    order.addFencesBefore(access, view.seen());
    order.close();
    int floor = Coherence.floor(history, order.fenced::covers); // [F];hb;eco;hb;[F]

    if (access.isVolatile()) {
      order.addThroughProgramOrder(access, view);
      order.close();
    }
    for (int position = history.newest(); position > floor; position--) {
      Event store = history.store(position);
      if (order.before.contains(store) || order.fenced.covers(store.operation)) {
        return position;
      }
    }
    return floor;
  }

  private void close() {
    for (Event event = before.next();
        event != null && !before.contains(newest);
        event = before.next()) {
      if (event.operation.location == null) {
        addBeforeFence(event.after.fenced());
      } else {
        addThroughProgramOrder(event.operation, event.before);
        addFencesBefore(event.operation, event.after.seen());
        addAtSameLocation(event);
      }
    }
  }

  /** {@code po | po\loc;hb;po\loc} */
  private void addThroughProgramOrder(Operation access, View view) {
    addLastBelow(access.thread, access.index);
    Clock seen = view.seenAwayFrom(access.location);
    for (int thread = 0; thread < graph.threads(); thread++) {
      if (thread != access.thread && seen.loads(thread) > seenSoFar[thread]) {
        seenSoFar[thread] = seen.loads(thread);
        addLastBelow(thread, startOfLastRun(thread, seen.loads(thread)));
      }
    }
  }

  /** Returns where the run of accesses to one location that ends below {@code limit} begins. */
  private int startOfLastRun(int thread, int limit) {
    Event last = limit == 0 ? null : graph.at(thread, limit - 1);
    if (last == null || last.operation.location == null) {
      return limit;
    }
    for (int index = limit - 2; index >= 0; index--) {
      Event event = graph.at(thread, index);
      if (event != null && event.operation.location != last.operation.location) {
        return index + 1;
      }
    }
    return 0;
  }

  /** {@code hb&loc | co | fr} */
  private void addAtSameLocation(Event access) {
    History history = graph.history(access.operation);
    boolean isStore = access.operation.isStore();
    for (int position = access.position() - (isStore ? 1 : 0); position >= 0; position--) {
      Event store = history.store(position);
      addIfBefore(store, access);
      for (Event load = store.firstReader(); load != null; load = load.nextReader()) {
        addIfBefore(load, access);
      }
      if (store.operation.isVolatile() && before.contains(store) && store != access) {
        return; // that store's own turn adds all that is older
      }
    }
  }

  private void addIfBefore(Event earlier, Event access) {
    if (access.operation.isStore() || earlier.happensBefore(access)) {
      addIfOrdered(earlier);
      addFencesBefore(earlier.operation, earlier.after.seen());
    }
  }

  private void addBeforeFence(Clock seen) {
    fenced = fenced.join(seen);
    for (int stamp = 0; stamp < graph.size(); stamp++) {
      Event event = graph.event(stamp);
      if (seen.covers(event.operation)) {
        addIfOrdered(event);
        if (event.operation.location != null) {
          addEcoBefore(event);
        }
      }
    }
  }

  /** For an access that happens-before a fence: {@code [V];(co | fr)} and {@code [F];hb;eco}. */
  private void addEcoBefore(Event access) {
    History history = graph.history(access.operation);
    boolean isStore = access.operation.isStore();
    for (int position = 0; position <= access.position(); position++) {
      Event store = history.store(position);
      if (store != access) {
        addEcoSource(store, isStore);
      }
      if (position < access.position()) {
        for (Event load = store.firstReader(); load != null; load = load.nextReader()) {
          addEcoSource(load, isStore);
        }
      }
    }
  }

  private void addEcoSource(Event source, boolean direct) {
    if (direct) {
      addIfOrdered(source);
    }
    addFencesBefore(source.operation, source.after.seen());
  }

  /** {@code [F];hb}. The last fence of each thread is enough, as it leads to the others. */
  private void addFencesBefore(Operation operation, Clock seen) {
    if (!graph.hasFullFences()) {
      return;
    }
    for (int thread = 0; thread < graph.threads(); thread++) {
      int limit = thread == operation.thread ? operation.index : seen.loads(thread);
      for (int index = limit - 1; index >= 0; index--) {
        Event event = graph.at(thread, index);
        if (event != null && event.operation.isFullFence()) {
          before.add(event);
          break;
        }
      }
    }
  }

  private void addLastBelow(int thread, int limit) {
    for (int index = limit - 1; index >= 0; index--) {
      Event event = graph.at(thread, index);
      if (event != null && isOrdered(event.operation)) {
        before.add(event);
        return;
      }
    }
  }

  private void addIfOrdered(Event event) {
    if (isOrdered(event.operation)) {
      before.add(event);
    }
  }

  private static boolean isOrdered(Operation operation) {
    return operation.isVolatile() || operation.isFullFence();
  }
}
