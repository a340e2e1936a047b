package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Rehearsal;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;

/**
 * A loop that comes round with no effect is cut off after that lap, and its thread stands still
 * until a store revisits one of the lap's loads. If none does, and those loads have the newest
 * values, the thread is stuck for good. If one has an older value, the thread would see the newer
 * in a later lap, which is an execution that the search finds without this one.
 */
final class Spins {
  private final Graph graph;
  private final MemoryModel model;

  Spins(Graph graph, MemoryModel model) {
    this.graph = graph;
    this.model = model;
  }

  /**
   * Whether a thread spins on a store that was outdated when it was read: no revisit mends that.
   */
  boolean isHopeless(Cursor cursor) {
    List<Event> lap = lapOf(cursor);
    return !lap.isEmpty() && !stores(lap) && misses(lap, true);
  }

  /** Whether any thread spins on a store that is outdated now. */
  boolean anyIsOutdated(List<Cursor> cursors) {
    for (Cursor cursor : cursors) {
      List<Event> lap = lapOf(cursor);
      if (!lap.isEmpty() && (stores(lap) ? isDisturbed(lap) : misses(lap, false))) {
        return true;
      }
    }
    return false;
  }

  /** Returns nothing if the thread does not spin, or may do so whatever others store. */
  private List<Event> lapOf(Cursor cursor) {
    if (!(cursor.advance().request instanceof Request.Spin spin)) {
      return List.of();
    }
    List<Event> lap = cursor.eventsSince(spin.since());
    boolean hoisted = model.hoistsPlainLoads();
    for (Event event : lap) {
      hoisted &= event.operation.location != null && event.operation.mode == Mode.PLAIN;
    }
    return hoisted ? List.of() : lap;
  }

  private static boolean stores(List<Event> lap) {
    for (Event event : lap) {
      if (event.operation.isStore()) {
        return true;
      }
    }
    return false;
  }

  /** A lap that stores outdates its own loads, so what counts is whether it finds what it left. */
  private boolean isDisturbed(List<Event> lap) {
    Rehearsal rehearsal = new Rehearsal(graph::finalValue);
    for (Event event : lap) {
      Location location = event.operation.location;
      if (isUnusualChoice(event)) {
        return true;
      } else if (location != null && event.operation.isStore()) {
        rehearsal.store(location, event.value);
      } else if (location != null) {
        rehearsal.load(location, event.value);
      }
    }
    return !rehearsal.changesNothing();
  }

  private boolean misses(List<Event> lap, boolean whenRead) {
    for (Event event : lap) {
      if (isUnusualChoice(event) || (event.operation.isLoad() && misses(event, whenRead))) {
        return true;
      }
    }
    return false;
  }

  private boolean misses(Event load, boolean whenRead) {
    int horizon = whenRead ? Math.max(load.stamp(), load.store().stamp()) : graph.size();
    History history = graph.history(load.operation);
    for (int position = history.newest(); position > load.position(); position--) {
      if (history.store(position).stamp() < horizon) {
        return true;
      }
    }
    return false;
  }

  private static boolean isUnusualChoice(Event event) {
    return event.operation.kind == Operation.Kind.CHOICE && event.value != 0;
  }
}
