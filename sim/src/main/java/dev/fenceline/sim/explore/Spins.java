package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import java.util.List;

/**
 * A loop that comes round without storing is cut off after one lap, and its thread stands still
 * until a store revisits one of the lap's loads. If none does, and those loads have the newest
 * values, the thread is stuck for good. If one has an older value, the thread would see the newer
 * in a later lap, which is an execution that the search finds without this one.
 */
final class Spins {
  private Spins() {}

  /**
   * Whether a thread spins on a store that was outdated when it was read: no revisit mends that.
   */
  static boolean isHopeless(Cursor cursor, Graph graph) {
    return lapMisses(cursor, graph, true);
  }

  /** Whether any thread spins on a store that is outdated now. */
  static boolean anyIsOutdated(List<Cursor> cursors, Graph graph) {
    for (Cursor cursor : cursors) {
      if (lapMisses(cursor, graph, false)) {
        return true;
      }
    }
    return false;
  }

  private static boolean lapMisses(Cursor cursor, Graph graph, boolean whenRead) {
    if (!(cursor.advance().request instanceof Request.Spin spin)) {
      return false;
    }
    for (int depth = cursor.depth() - 1; depth >= 0; depth--) {
      Event event = cursor.event(depth);
      if (event.operation.index < spin.since()) {
        break;
      }
      boolean unusualChoice = event.operation.kind == Operation.Kind.CHOICE && event.value != 0;
      if (unusualChoice || (event.operation.isLoad() && misses(event, graph, whenRead))) {
        return true;
      }
    }
    return false;
  }

  private static boolean misses(Event load, Graph graph, boolean whenRead) {
    int horizon = whenRead ? Math.max(load.stamp(), load.store().stamp()) : graph.size();
    History history = graph.history(load.operation);
    for (int position = history.newest(); position > load.position(); position--) {
      if (history.store(position).stamp() < horizon) {
        return true;
      }
    }
    return false;
  }
}
