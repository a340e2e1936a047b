package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Rehearsal;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads that spin, and whether they could free one another. */
final class Spinners {
  final Graph graph;
  final boolean compiled;
  final long holdUp;
  final Program program;
  private final List<Cursor> cursors;

  Spinners(Graph graph, List<Cursor> cursors, MemoryModel model, Program program) {
    this.program = program;
    this.graph = graph;
    this.cursors = cursors;
    this.compiled = model.hasCompiler();
    this.holdUp = program.longestHoldUp();
  }

  @Nullable Lap lapOf(Cursor cursor) {
    Operation next = cursor.advance().operation;
    return next != null && next.isSpin()
        ? new Lap(cursor, (Request.Spin) next.request, this)
        : null;
  }

  List<Lap> laps() {
    List<Lap> laps = new ArrayList<>(0);
    for (Cursor cursor : cursors) {
      Lap lap = lapOf(cursor);
      if (lap != null) {
        laps.add(lap);
      }
    }
    return laps;
  }

  boolean isInALap(Event event) {
    return !event.isInitial()
        && cursors.get(event.operation.thread).advance().request instanceof Request.Spin spin
        && event.operation.index >= spin.since();
  }

  /**
   * Whether one of them only waits for a value that another's lap stores on its way, as for a lock
   * that the other holds where it was cut off.
   */
  static boolean isFreedByAnother(Lap waiter, List<Lap> laps) {
    for (Lap other : laps) {
      if (other.stores
          && !waiter.stores
          && !waiter.hoisted
          && waiter.events.stream().anyMatch(other::passesThroughOtherValueThan)) {
        return true;
      }
    }
    return false;
  }

  /** Whether they would never do anything else, if they took turns lap by lap. */
  boolean areStuck(List<Lap> laps) {
    boolean anyStores = false;
    for (Lap lap : laps) {
      if (lap.isOutdated() || isFreedByAnother(lap, laps)) {
        return false;
      }
      anyStores |= lap.stores;
    }
    Rehearsal rehearsal = new Rehearsal(graph::finalValue);
    for (int round = 0; anyStores && round < 2; round++) { // the second finds what the first left
      laps.stream()
          .filter(lap -> !lap.hoisted)
          .forEach(lap -> lap.events.forEach(event -> Lap.rehearse(event, rehearsal)));
    }
    return !rehearsal.hasStrayed();
  }
}
