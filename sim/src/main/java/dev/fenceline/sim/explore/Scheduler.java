package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Request;
import java.util.ArrayList;
import java.util.List;

/** Says who can go next in an execution that is run forwards, and so wakes threads that spin. */
final class Scheduler {
  private Scheduler() {}

  /**
   * Returns the threads that can go on, the current one first. Last come those whose timeouts are
   * soon enough for the others to be held up until then.
   */
  static List<Integer> ready(Execution execution, int current) {
    List<Integer> ready = new ArrayList<>();
    List<Lap> waiting = new ArrayList<>();
    long earliest = Request.Spin.FOREVER;
    for (int thread = 0; thread < execution.program.threads(); thread++) {
      Cursor cursor = execution.cursor(thread);
      if (cursor.depth() >= Walk.MAX_EVENTS_PER_THREAD) {
        continue;
      }
      Lap lap = execution.spinners.lapOf(cursor);
      if (lap == null ? execution.canRun(cursor) : lap.isOutdated()) {
        ready.add(thread == current ? 0 : ready.size(), thread);
        long time = lap == null ? cursor.view().timeOf(cursor.advance().request) : lap.movableAt();
        earliest = Math.min(earliest, time);
      } else if (lap != null) {
        waiting.add(lap);
      }
    }
    long last = ready.isEmpty() ? execution.lastMoment() : Request.Spin.FOREVER - 1;
    if (ready.isEmpty()) {
      Lap first = execution.nextToWake(waiting);
      if (first == null) {
        return ready;
      }
      ready.add(first.thread());
      waiting.remove(first);
      earliest = first.due();
    }
    waiting.removeIf(lap -> lap.spin.until() == Request.Spin.FOREVER);
    for (Lap lap : waiting) {
      earliest = Math.min(earliest, lap.spin.until());
    }
    for (Lap lap : waiting) {
      if (lap.spin.until() - execution.spinners.holdUp <= earliest && lap.spin.until() <= last) {
        ready.add(lap.thread());
      }
    }
    return ready;
  }

  /** Lets a thread that is ready take one step, and returns false if that leads nowhere. */
  static boolean step(Execution execution, Cursor cursor, Forks forks) {
    Lap lap = execution.spinners.lapOf(cursor);
    if (lap == null) {
      return execution.extend(cursor, forks);
    }
    execution.setClock(cursor, lap.isOutdated() ? lap.movableAt() : lap.due());
    return true;
  }
}
