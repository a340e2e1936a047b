package dev.fenceline.sim.graph;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an access sees because of the way in which its object's reference came to it. Unlike
 * happens-before, this orders none of the thread's other accesses.
 *
 * <p>The way is the chain of loads and stores that passed the reference on, or one that led to it.
 * A store in that chain delivers all that it released, so an object published after a fence is seen
 * whole. One that comes after a constructor's freeze delivers what the constructor did, but only to
 * accesses of its final fields and through them. A reference that escaped earlier delivers nothing.
 */
public final class Publication {
  private Publication() {}

  /** Returns what is ordered ahead of an access by its reference alone. */
  public static Clock guarantee(Graph graph, Operation access) {
    if (access.dependencies().holder().isEmpty()) {
      return Clock.ZERO;
    }
    List<Event> chain = loadsOnTheWayTo(access, graph);
    Clock guaranteed = frozenWith(access, chain, graph);
    for (Event load : chain) {
      guaranteed =
          guaranteed.join(load.store().released).join(frozenWith(load.operation, chain, graph));
    }
    return guaranteed;
  }

  private static List<Event> loadsOnTheWayTo(Operation access, Graph graph) {
    List<Event> chain = new ArrayList<>();
    Ancestors way = graph.search();
    way.addAll(access.thread, access.dependencies().holder());
    for (Event event = way.next(); event != null; event = way.next()) {
      Event load = event.operation.completesUpdate() ? event.load() : event;
      if (load.operation.location != null && load.operation.location.holdsReferences()) {
        chain.add(load);
        Operation store = load.store().operation;
        way.addAll(load.operation.thread, load.operation.dependencies().holder());
        way.addAll(store.thread, store.dependencies().operands());
      }
    }
    return chain;
  }

  private static Clock frozenWith(Operation access, List<Event> chain, Graph graph) {
    Event freeze = freezeOf(requireNonNull(access.location), graph);
    if (freeze != null) {
      for (Event load : chain) {
        if (freeze.happensBefore(load.store())) {
          return freeze.after.seen().withStoresTo(freeze.operation);
        }
      }
    }
    return Clock.ZERO;
  }

  private static @Nullable Event freezeOf(Location field, Graph graph) {
    History history = graph.history(field);
    if (!field.isFinal() || history.newest() == 0) {
      return null;
    }
    Operation store = history.store(1).operation;
    for (int index = store.index; index < graph.extent(store.thread); index++) {
      Event event = graph.at(store.thread, index);
      if (event != null
          && event.operation.request instanceof Request.Freeze freeze
          && freeze.fields().contains(field)) {
        return event;
      }
    }
    return null;
  }
}
