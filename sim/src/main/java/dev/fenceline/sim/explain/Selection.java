package dev.fenceline.sim.explain;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Picks the events that a reader needs, out of what may be thousands. */
final class Selection {
  private static final int MOST_LINES = 40;

  private final Graph graph;

  Selection(Graph graph) {
    this.graph = graph;
  }

  /** {@code events} has no stores of updates; each is told with its load. */
  Set<Event> of(List<Event> events, Set<Event> essential, Set<Event> calls, boolean inFull) {
    List<Event> chosen = new ArrayList<>(events);
    chosen.removeIf(
        event -> !essential.contains(event) && !calls.contains(event) && isBookkeeping(event));
    if (chosen.stream().allMatch(event -> event.operation.thread > 0 || startsOrJoins(event))) {
      chosen.removeIf(event -> event.operation.thread == 0 && !essential.contains(event));
    }
    if (!inFull && chosen.size() > MOST_LINES) {
      chosen.removeIf(
          event -> !essential.contains(event) && !calls.contains(event) && !communicates(event));
    }
    if (!inFull && chosen.size() > MOST_LINES) {
      // What led up to the last access that matters, and a little of what followed.
      int end =
          IntStream.range(0, events.size())
              .filter(i -> essential.contains(events.get(i)))
              .max()
              .orElse(events.size());
      Set<Event> before = new HashSet<>(events.subList(0, end));
      int last =
          (int)
              Math.min(
                  chosen.size(), chosen.stream().filter(before::contains).count() + MOST_LINES / 8);
      chosen = chosen.subList(Math.max(0, last - MOST_LINES), last);
    }
    Set<Event> selected = new HashSet<>(chosen);
    selected.addAll(
        essential.stream()
            .sorted(Comparator.comparingInt(Event::stamp))
            .limit(inFull ? Long.MAX_VALUE : MOST_LINES)
            .toList());
    return selected;
  }

  static boolean startsOrJoins(Event event) {
    Event load = event.operation.isStore() ? event.firstReader() : event;
    return load != null
        && load.operation.request instanceof Request.Await await
        && !await.isForPredecessor();
  }

  static Event firstHalf(Event event) {
    return event.operation.completesUpdate() ? event.load() : event;
  }

  boolean isBookkeeping(Event event) {
    Operation operation = event.operation;
    if (operation.location == null) {
      return operation.request instanceof Request.Now
          || (operation.request instanceof Request.Choice choice
              && choice.meaning().apply((int) event.value).isEmpty());
    }
    Event last = requireNonNull(graph.at(operation.thread, operation.index));
    return "".equals(operation.location.tell(last.operation.isStore(), last.value));
  }

  /** Whether it is a store that another thread reads, or a load of such a store, finals aside. */
  private boolean communicates(Event event) {
    Operation operation = event.operation;
    if (operation.location == null || operation.location.isFinal()) {
      return false;
    }
    if (operation.isLoad()
        && !event.store().isInitial()
        && event.store().operation.thread != operation.thread) {
      return true;
    }
    Event last = requireNonNull(graph.at(operation.thread, operation.index));
    for (Event load = last.firstReader(); load != null; load = load.nextReader()) {
      if (load.operation.thread != operation.thread) {
        return true;
      }
    }
    return false;
  }
}
