package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;

/**
 * Java's guarantee for final fields: a load of one, or through one, comes after all that happened
 * before its freeze. Unlike happens-before, this orders none of the thread's other accesses.
 */
public final class FinalFields {
  private FinalFields() {}

  /** Returns what the freezes on the way to this access's address order ahead of it. */
  public static Clock guarantee(Graph graph, Operation access) {
    Clock guaranteed = frozenWith(graph, access);
    if (access.dependencies().operands().isEmpty() || !graph.hasFreezes()) {
      return guaranteed;
    }
    Ancestors chain = graph.search();
    chain.addAll(access.thread, access.dependencies().operands());
    for (Event load = chain.next(); load != null; load = chain.next()) {
      guaranteed = guaranteed.join(frozenWith(graph, load.operation));
      chain.addAll(access.thread, load.operation.dependencies().operands());
    }
    return guaranteed;
  }

  private static Clock frozenWith(Graph graph, Operation access) {
    Location field = access.location;
    if (field == null || !field.isFinal()) {
      return Clock.ZERO;
    }
    History history = graph.history(field);
    Operation store = history.store(history.newest()).operation;
    for (int index = store.index;
        history.newest() > 0 && index < graph.extent(store.thread);
        index++) {
      Event event = graph.at(store.thread, index);
      if (event != null
          && event.operation.request instanceof Request.Freeze freeze
          && freeze.fields().contains(field)) {
        return event.after.seen().withStoresTo(event.operation);
      }
    }
    return Clock.ZERO;
  }
}
