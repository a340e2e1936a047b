package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Ancestors;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.Precedence;
import dev.fenceline.sim.graph.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The earlier loads that a new store may be read by.
 *
 * <p>Making a load read a later store deletes all that was added after the load, except the store's
 * causes. Many graphs would come to the same thing that way. Only one of them does it: the graph in
 * which the load and every deleted event took the newest store that was there to take.
 */
final class Revisits {
  /** For a store that races with no load. */
  static final Revisits NONE = new Revisits(List.of(), new boolean[0]);

  final List<Event> loads;

  /** By stamp, whether an event is among the store's causes, directly or through other threads. */
  final boolean[] causal;

  private Revisits(List<Event> loads, boolean[] causal) {
    this.loads = loads;
    this.causal = causal;
  }

  /** All that was ready before the time {@code settled} counts among the store's causes. */
  static Revisits by(Operation store, View view, Graph graph, long settled) {
    if (!graph.history(store).hasLoadThatRaces(store, view)) {
      return NONE;
    }
    Ancestors causes = causes(store, graph, Precedence::causes);
    for (int stamp = 0; settled > 0 && stamp < graph.size(); stamp++) {
      if (graph.event(stamp).readyTime() < settled) {
        causes.add(graph.event(stamp));
      }
    }
    close(causes, Precedence::causes);
    List<Event> loads = new ArrayList<>();
    for (int stamp = graph.size() - 1; stamp >= 0; stamp--) {
      Event event = graph.event(stamp);
      if (causes.contains(event) || event.operation.isAwait()) {
        continue;
      }
      if (!isMaximal(event, causes, graph)) {
        break;
      }
      if (event.operation.isLoad() && event.operation.location == store.location) {
        loads.add(event);
      }
    }
    return new Revisits(loads, causes.marks());
  }

  static Ancestors causes(Operation store, Graph graph, Function<Precedence, IndexSet> direct) {
    Ancestors causes = graph.search();
    causes.addAll(store.thread, direct.apply(store.precedence()));
    close(causes, direct);
    return causes;
  }

  private static void close(Ancestors causes, Function<Precedence, IndexSet> direct) {
    for (Event event = causes.next(); event != null; event = causes.next()) {
      causes.addAll(event.operation.thread, direct.apply(event.operation.precedence()));
      if (event.operation.isLoad()) {
        causes.add(event.store());
      } else if (event.operation.completesUpdate()) {
        causes.add(event.load());
      }
    }
  }

  private static boolean isMaximal(Event event, Ancestors causes, Graph graph) {
    if (event.operation.location == null) {
      return event.operation.kind != Operation.Kind.CHOICE || event.value == 0;
    }
    for (Event load = event.firstReader(); load != null; load = load.nextReader()) {
      if (load.stamp() < event.stamp()) {
        return false; // a store that has revisited is never deleted
      }
    }
    History history = graph.history(event.operation);
    for (int position = history.newest(); position > event.position(); position--) {
      Event newer = history.store(position);
      if (newer.stamp() < event.stamp() || causes.contains(newer)) {
        return false;
      }
    }
    return true;
  }
}
