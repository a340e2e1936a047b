package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for an interleaving, however unfair or unlucky, in which some spinners never get out. */
final class Livelocks {
  private final Graph graph;

  /** Of each spinner, its lap's accesses. An update is there once, as its store. */
  private final List<List<Event>> laps;

  private final Set<State> onPath = new HashSet<>();
  private final Set<State> finished = new HashSet<>();

  private record State(List<Integer> positions, Map<Location, Long> stored) {}

  private Livelocks(List<Lap> spinners, Graph graph) {
    this.graph = graph;
    this.laps =
        spinners.stream()
            .filter(lap -> lap.spin.until() == Request.Spin.FOREVER)
            .map(lap -> lap.events.stream().filter(this::isWholeAccess).toList())
            .filter(accesses -> !accesses.isEmpty())
            .toList();
  }

  private boolean isWholeAccess(Event event) {
    Operation operation = event.operation;
    return operation.location != null && graph.at(operation.thread, operation.index) == event;
  }

  static boolean exist(List<Lap> spinners, Graph graph) {
    Livelocks search = new Livelocks(spinners, graph);
    return search.cyclesFrom(new State(Collections.nCopies(search.laps.size(), 0), Map.of()));
  }

  private boolean cyclesFrom(State state) {
    if (finished.contains(state)) {
      return false;
    } else if (!onPath.add(state)) {
      return true;
    }
    for (int spinner = 0; spinner < laps.size(); spinner++) {
      State next = after(state, spinner);
      if (next != null && cyclesFrom(next)) {
        return true;
      }
    }
    finished.add(state);
    return false;
  }

  /** Returns null if the spinner's next access would read anything else than it did. */
  private @Nullable State after(State state, int spinner) {
    List<Event> lap = laps.get(spinner);
    Event access = lap.get(state.positions.get(spinner));
    Location location = requireNonNull(access.operation.location);
    Event load = access.operation.completesUpdate() ? access.load() : access;
    if (load.operation.isLoad()
        && load.value != state.stored.getOrDefault(location, graph.finalValue(location))) {
      return null;
    }
    List<Integer> positions = new ArrayList<>(state.positions);
    positions.set(spinner, (positions.get(spinner) + 1) % lap.size());
    Map<Location, Long> stored = new HashMap<>(state.stored);
    if (access.operation.isStore()) {
      stored.put(location, access.value);
    }
    return new State(positions, stored);
  }
}
