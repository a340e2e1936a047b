package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks out those of weak memory's options that no other schedule stands for. An access that misses
 * a store could usually just have come before it.
 */
final class Unexplained {
  private final Execution execution;
  private final Conflicts conflicts;

  Unexplained(Execution execution, Conflicts conflicts) {
    this.execution = execution;
    this.conflicts = conflicts;
  }

  /**
   * Returns false if it is plain that an access has none.
   *
   * @param hasDeviated whether any has been taken before
   */
  boolean mayExist(Operation access, View view, boolean hasDeviated) {
    History history = execution.graph.history(access);
    Operation store = history.store(lastAhead(access, view)).operation;
    return (store.thread != access.thread && !view.seenBy(access).covers(store))
        || (hasDeviated && hasLateStore(history))
        || (access.isStore() && mayOvertake(access, view, history));
  }

  /** Says which of the newest stores, by age, an access has such an option to read or follow. */
  List<Boolean> ages(Operation access, int count) {
    History history = execution.graph.history(access);
    int ahead = lastAhead(access, execution.cursor(access.thread).view());
    return IntStream.range(0, count)
        .map(age -> history.newest() - age)
        .mapToObj(position -> position < ahead || cameLate(history, position))
        .toList();
  }

  /** Whether a store comes of a load, so that it must overtake something to be read by it. */
  boolean overtakes(Operation store, Event load) {
    return load.operation.thread != store.thread && conflicts.flowsTo(store.thread, load.operation);
  }

  private static boolean hasLateStore(History history) {
    for (int position = 1; position < history.newest(); position++) {
      if (history.store(position).stamp() > history.store(position + 1).stamp()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a store was put before one that was there already. No schedule has it the newest. */
  private static boolean cameLate(History history, int position) {
    int stamp = history.store(position).stamp();
    return IntStream.rangeClosed(position + 1, history.newest())
        .anyMatch(newer -> history.store(newer).stamp() < stamp);
  }

  /**
   * Returns the position of the newest store that the schedule or the clock has ahead of an access.
   */
  private int lastAhead(Operation access, View view) {
    History history = execution.graph.history(access);
    int position = history.newest();
    long settled = view.timeOf(access) - execution.spinners.holdUp;
    while (position > 0
        && history.store(position).time() >= settled
        && history.store(position).operation.thread != access.thread
        && !conflicts.isAheadOf(access.thread, history.store(position).operation)) {
      position--;
    }
    return position;
  }

  private boolean mayOvertake(Operation store, View view, History history) {
    for (int position = history.newest(); position >= 0; position--) {
      for (Event load = history.store(position).firstReader();
          load != null;
          load = load.nextReader()) {
        if (overtakes(store, load) && !view.seen().covers(load.operation)) {
          return true;
        }
      }
    }
    return false;
  }
}
