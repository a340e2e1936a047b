package dev.fenceline.sim.model;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import java.util.function.Predicate;

/** The rule that all models share: no access goes back on one that is ordered ahead of it. */
final class Coherence {
  private Coherence() {}

  /** Returns the position of the newest store that an access that is {@code ahead} made or read. */
  static int floor(History history, Predicate<Operation> ahead) {
    for (int position = history.newest(); position > 0; position--) {
      Event store = history.store(position);
      if (ahead.test(store.operation)) {
        return position;
      }
      for (Event load = store.firstReader(); load != null; load = load.nextReader()) {
        if (ahead.test(load.operation)) {
          return position;
        }
      }
    }
    return 0;
  }
}
