package dev.fenceline.sim.explain;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.graph.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Folds the events of each call into a library, such as a lock's, into one row at the user's line.
 */
final class LibraryCalls {
  /** What is left to tell, in order. */
  final List<Event> events = new ArrayList<>();

  /** For each event that stands for a call, its words. */
  final Map<Event, String> labels = new HashMap<>();

  private final Predicate<Event> isBookkeeping;

  /** {@code essential} events are kept as they are, even inside a library. */
  LibraryCalls(List<Event> all, Set<Event> essential, Predicate<Event> isBookkeeping) {
    this.isBookkeeping = isBookkeeping;
    List<Event> run = new ArrayList<>();
    for (Event event : all) {
      if (!run.isEmpty() && (essential.contains(event) || !isSameCall(run.get(0), event))) {
        fold(run);
      }
      if (essential.contains(event) && callOf(event) != null && !synchronizerOf(event).isEmpty()) {
        run.add(event); // a model has no inside to show
        fold(run);
      } else if (essential.contains(event) || (callOf(event) == null && hasUserLine(event))) {
        events.add(event);
      } else if (callOf(event) != null) {
        run.add(event);
      }
    }
    fold(run);
  }

  private static boolean isSameCall(Event first, Event later) {
    return first.operation.thread == later.operation.thread
        && Objects.equals(callOf(first), callOf(later));
  }

  private static Origin.@Nullable Call callOf(Event event) {
    return event.operation.request.site().origin() instanceof Origin origin ? origin.call() : null;
  }

  private static boolean hasUserLine(Event event) {
    return !(event.operation.request.site().origin() instanceof Origin origin)
        || !origin.userLine().isEmpty();
  }

  /** A call that makes one access, as an atomic's does, is best told as that access. */
  private void fold(List<Event> run) {
    List<Event> telling =
        run.stream()
            .filter(event -> !isBookkeeping.test(event) || !synchronizerOf(event).isEmpty())
            .toList();
    String which =
        telling.stream()
            .map(LibraryCalls::synchronizerOf)
            .max(Comparator.naturalOrder())
            .orElse("");
    Origin.Call call = telling.isEmpty() ? null : callOf(telling.get(0));
    boolean isWorded =
        which.isEmpty()
            && telling.stream()
                .allMatch(
                    event ->
                        event.operation.location == null
                            || event.operation.location.isHidden()
                            || Selection.startsOrJoins(event));
    if (call == null || isWorded || (which.isEmpty() && telling.size() == 1)) {
      events.addAll(telling);
    } else {
      boolean isItself = call.type().matches(".*Lock|Semaphore|CountDownLatch");
      events.add(telling.get(0));
      labels.put(
          telling.get(0), call.type() + (isItself ? which : "") + "." + call.method() + "()");
    }
    run.clear();
  }

  private static String synchronizerOf(Event event) {
    return event.operation.location == null ? "" : event.operation.location.synchronizer();
  }
}
