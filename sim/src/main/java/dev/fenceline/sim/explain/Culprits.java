package dev.fenceline.sim.explain;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Picks the two accesses, in different threads, that best explain why an execution went as it did.
 */
final class Culprits {
  /**
   * Two accesses to one variable.
   *
   * @param relation the words that go between them
   * @param others what else a reader needs to see that
   */
  record Pair(Event first, String relation, Event second, List<Event> others) {
    Pair(Event first, String relation, Event second) {
      this(first, relation, second, List.of());
    }
  }

  private final Graph graph;

  /** Latest first, and only those to the program's variables that its own code asked for. */
  private final List<Event> accesses;

  private Culprits(Graph graph, List<Event> events) {
    this.graph = graph;
    this.accesses = new ArrayList<>(events.stream().filter(Culprits::isUsers).toList());
    Collections.reverse(accesses);
  }

  /** {@code missed} has, for each stale load, the store that it passed over. */
  static Optional<Pair> of(Graph graph, List<Event> events, Map<Event, Event> missed) {
    Culprits culprits = new Culprits(graph, events);
    List<Function<Event, Optional<Pair>>> rules =
        List.of(
            load ->
                Optional.ofNullable(missed.get(load)).map(store -> new Pair(load, "missed", store)),
            culprits::lostUpdateAt,
            culprits::storeJustAfter);
    List<Pair> races = rules.stream().flatMap(culprits::find).toList();
    return Stream.of(
            races.stream().filter(Culprits::isInUsersOwnCode),
            races.stream(),
            culprits.find(Culprits::storeSeenBy))
        .flatMap(Function.identity())
        .findFirst();
  }

  private Stream<Pair> find(Function<Event, Optional<Pair>> rule) {
    return accesses.stream().map(rule).flatMap(Optional::stream);
  }

  private static boolean isUsers(Event event) {
    Location location = event.operation.location;
    return location != null
        && !location.isHidden()
        && location.tell(event.operation.isStore(), event.value) == null
        && !(event.operation.request.site().origin() instanceof Origin origin
            && origin.userLine().isEmpty());
  }

  /** An atomic is the user's variable as much as a field is. */
  private static boolean isInUsersOwnCode(Pair pair) {
    return Stream.of(pair.first, pair.second)
        .map(
            event ->
                event.operation.request.site().origin() instanceof Origin origin
                    ? origin.call()
                    : null)
        .allMatch(call -> call == null || call.type().startsWith("Atomic"));
  }

  /**
   * Another thread's store came between a load and the store of its own thread that depends on it.
   */
  private Optional<Pair> lostUpdateAt(Event store) {
    if (!store.operation.isStore()) {
      return Optional.empty();
    }
    Event overwritten = graph.history(store.operation).store(store.position() - 1);
    Predicate<Event> ledToIt =
        load ->
            load.operation.thread == store.operation.thread
                && load.operation.location == store.operation.location
                && store.operation.dependencies().operands().contains(load.operation.index)
                && load.position() < overwritten.position();
    return !isAnothers(overwritten, store)
        ? Optional.empty()
        : accesses.stream()
            .filter(ledToIt)
            .findFirst()
            .map(load -> new Pair(store, "overwrote, unseen,", overwritten, List.of(load)));
  }

  private Optional<Pair> storeJustAfter(Event load) {
    History history = graph.history(load.operation);
    if (!(load.operation.request instanceof Request.Load) || load.position() == history.newest()) {
      return Optional.empty();
    }
    Event store = history.store(load.position() + 1);
    return isAnothers(store, load) && !load.happensBefore(store)
        ? Optional.of(new Pair(load, "came just before", store))
        : Optional.empty();
  }

  /** A plain store that was handed over properly only sets the scene. */
  private static Optional<Pair> storeSeenBy(Event load) {
    Event store = load.operation.isLoad() ? load.store() : load;
    return isAnothers(store, load)
            && !(store.operation.mode == Mode.PLAIN && store.happensBefore(load))
        ? Optional.of(new Pair(load, "saw", store))
        : Optional.empty();
  }

  private static boolean isAnothers(Event written, Event own) {
    return !written.isInitial()
        && written.operation.thread != own.operation.thread
        && isUsers(written);
  }
}
