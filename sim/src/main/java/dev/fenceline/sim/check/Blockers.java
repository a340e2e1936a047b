package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import java.util.List;

/** Says what a thread that has stalled waits for, and who has that. */
final class Blockers {
  private Blockers() {}

  /** Returns the end of a sentence, or nothing if there is nothing to add to its stack. */
  static String of(int thread, Request last, Graph graph, List<String> names) {
    if (last instanceof Request.Await join && join.location() instanceof SlotLocation end) {
      return " for " + end.awaited(0);
    }
    int since = last instanceof Request.Spin spin ? spin.since() : Integer.MAX_VALUE;
    for (Event event : graph.thread(thread)) {
      if (event.operation.index >= since
          && event.operation.isLoad()
          && event.operation.location instanceof SlotLocation location) {
        String awaited = location.awaited(event.value);
        Event store = event.store();
        String holder =
            location.isMonitor()
                ? ", which " + names.get(Math.max(0, store.operation.thread)) + " holds"
                : "";
        return awaited.isEmpty() ? "" : " for " + awaited + holder;
      }
    }
    return "";
  }
}
