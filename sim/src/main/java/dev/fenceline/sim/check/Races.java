package dev.fenceline.sim.check;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Publication;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.memory.SlotLocation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects data races: two accesses, one a store and one plain, that nothing orders. */
final class Races {
  private static final int MOST = 100;

  /** Their races are deliberate, and their authors' business. */
  private static final String JDK_CONCURRENCY = "java/util/concurrent/";

  final SortedSet<String> found = new TreeSet<>();
  private final Set<Sides> seen = new HashSet<>();

  private record Sides(VmMethod first, int firstIndex, VmMethod second, int secondIndex) {}

  /** The events of the last execution, by stamp. A race among those alone has been looked for. */
  private @Nullable Event[] previous = {};

  private final Consumer<SlotLocation> onRace;

  Races(Consumer<SlotLocation> onRace) {
    this.onRace = onRace;
  }

  /** Returns the first race in this execution that had not been seen, if there is one. */
  @Nullable String scan(Graph graph) {
    if (previous.length < graph.size()) {
      previous = Arrays.copyOf(previous, 2 * graph.size());
    }
    String fresh = null;
    boolean changed = false;
    for (int stamp = 0; stamp < graph.size() && found.size() < MOST; stamp++) {
      Event event = graph.event(stamp);
      changed |= previous[stamp] != event;
      previous[stamp] = event;
      if (changed && event.operation.location instanceof SlotLocation location) {
        String race = raceWith(event, location, graph);
        fresh = fresh == null ? race : fresh;
      }
    }
    return fresh;
  }

  private @Nullable String raceWith(Event event, SlotLocation location, Graph graph) {
    History history = graph.history(location);
    String fresh = null;
    for (int position = 0; position <= history.newest(); position++) {
      Event store = history.store(position);
      if (position > 0 && races(store, event, graph)) {
        fresh = note(location, store, event, fresh);
      }
      for (Event load = store.firstReader();
          load != null && event.operation.isStore();
          load = load.nextReader()) {
        if (races(event, load, graph)) {
          fresh = note(location, event, load, fresh);
        }
      }
    }
    return fresh;
  }

  private static boolean races(Event store, Event other, Graph graph) {
    return store.operation.thread != other.operation.thread
        && (store.operation.mode == Mode.PLAIN || other.operation.mode == Mode.PLAIN)
        && !store.happensBefore(other)
        && !other.happensBefore(store)
        && !requireNonNull(store.operation.location).isHidden()
        && (isUsersPlainAccess(store) || isUsersPlainAccess(other))
        && !Publication.guarantee(graph, other.operation).covers(store.operation);
  }

  private static boolean isUsersPlainAccess(Event event) {
    return event.operation.mode == Mode.PLAIN
        && !siteOf(event).method().owner.name.startsWith(JDK_CONCURRENCY);
  }

  private @Nullable String note(
      SlotLocation location, Event store, Event other, @Nullable String earlier) {
    CallSite first = siteOf(store);
    CallSite second = siteOf(other);
    if (!seen.add(new Sides(first.method(), first.index(), second.method(), second.index()))) {
      return earlier;
    }
    List<String> sides =
        Arrays.asList(
            "store at " + first, (other.operation.isStore() ? "store at " : "load at ") + second);
    sides.sort(Comparator.reverseOrder());
    String race = location.declaration() + ": " + String.join(", ", sides);
    found.add(race);
    onRace.accept(location);
    return earlier == null ? race : earlier;
  }

  private static CallSite siteOf(Event event) {
    return (CallSite) event.operation.request.site().origin();
  }
}
