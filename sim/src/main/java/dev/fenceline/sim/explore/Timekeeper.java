package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one clock of an execution. It moves only when no thread can run, and then to the earliest
 * deadline, so sleeps and timeouts end in order. The search reorders events whose times are within
 * the program's longest hold-up of each other as it does any others; those further apart it leaves.
 */
final class Timekeeper {
  private final Program program;
  private final MemoryModel model;
  private final long holdUp;

  Timekeeper(Program program, MemoryModel model) {
    this.program = program;
    this.model = model;
    this.holdUp = program.longestHoldUp();
  }

  /** Returns the time before which all has happened, and been seen, when an access is made. */
  long settledAt(Operation access, View view) {
    return view.timeOf(access) - holdUp;
  }

  /** Returns the position of the newest store that is too old for an access to miss. */
  int floor(Operation access, View view, History history) {
    long settled = settledAt(access, view);
    if (settled <= 0 || (model.hasCompiler() && access.mode == Mode.PLAIN)) {
      return 0;
    }
    int position = history.newest();
    while (position > 0 && history.store(position).time() >= settled) {
      position--;
    }
    return position;
  }

  /**
   * Returns the spinner that is due first. Returns null if none is, if the program is over by then,
   * or if the clock cannot get there because another has long had reason to move.
   */
  @Nullable Lap nextToWake(List<Lap> laps, long lastMoment) {
    Lap next = null;
    long due = Request.Spin.FOREVER;
    for (Lap lap : laps) {
      if (lap.due() < due) {
        next = lap;
        due = lap.due();
      }
    }
    if (next == null || due > lastMoment) {
      return null;
    }
    for (Lap lap : laps) {
      long movable = Spinners.isFreedByAnother(lap, laps) ? lap.time() : lap.outdatedSince();
      if (movable < due - holdUp) {
        return null;
      }
    }
    return next;
  }

  /** Returns the time at which the program is over, if its threads stay where they are. */
  long lastMoment(List<Cursor> cursors) {
    long last = 0;
    for (Cursor cursor : cursors) {
      Request request = cursor.advance().request;
      Program.Standing standing = program.standingAt(request);
      if (standing == Program.Standing.FATAL) {
        return -1;
      } else if (standing == Program.Standing.AWAITED) {
        last = Request.Spin.FOREVER;
      } else if (request instanceof Request.End) {
        last = Math.max(last, cursor.view().timeOf(request) + holdUp);
      }
    }
    return last;
  }
}
