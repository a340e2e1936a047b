package dev.fenceline.sim.check;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Says what a thread that has stalled waits for, and who has that. */
final class Blockers {
  private Blockers() {}

  /**
   * Returns those of these threads that wait in a cycle, each for a lock that the next one holds.
   */
  static Set<Integer> inACycle(Set<Integer> threads, IntFunction<Request> last, Graph graph) {
    Map<Integer, Integer> holders = new HashMap<>();
    threads.forEach(
        thread -> holders.put(thread, holderAwaitedBy(thread, last.apply(thread), graph)));
    while (holders.values().removeIf(holder -> !holders.containsKey(holder))) {}
    return holders.keySet();
  }

  /** Returns -1 unless the thread waits, with no deadline, for a monitor or an exclusive lock. */
  private static int holderAwaitedBy(int thread, Request last, Graph graph) {
    if (last instanceof Request.Spin spin && spin.until() == Request.Spin.FOREVER) {
      for (Event event : graph.thread(thread)) {
        if (event.operation.index >= spin.since()
            && event.operation.isLoad()
            && event.operation.location instanceof SlotLocation location
            && location.isHeldIf(event.value)) {
          int storer = event.store().operation.thread;
          return storer == thread ? -1 : storer;
        }
      }
    }
    return -1;
  }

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
