package dev.fenceline.sim.explain;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts an execution's events and gaps into words. */
final class Narrator {
  private final Graph graph;
  private final List<Event> shown = new ArrayList<>();
  private final Map<Event, Integer> numbers = new HashMap<>();

  Narrator(Graph graph) {
    this.graph = graph;
    for (Event event : Interleaving.of(graph)) {
      if (!event.operation.completesUpdate()) {
        shown.add(event);
      }
      numbers.put(event, shown.size());
    }
  }

  Witness tell(List<Gap> gaps) {
    return new Witness(
        shown.stream().map(this::line).toList(), gaps.stream().map(this::finding).toList());
  }

  private Witness.Line line(Event event) {
    Operation operation = event.operation;
    return new Witness.Line(
        operation.thread, action(event), operation.request.site().origin().toString());
  }

  private String action(Event event) {
    Operation operation = event.operation;
    Location location = operation.location;
    if (location == null) {
      return operation.request instanceof Request.Barrier barrier
          ? barrier.fence() + " barrier"
          : "choose " + event.value;
    }
    String mode = operation.mode == Mode.PLAIN ? "" : operation.mode + " ";
    String value = location.show(event.value);
    if (operation.isStore()) {
      return "%sstore %s = %s".formatted(mode, location, value);
    }
    Event last = requireNonNull(graph.at(operation.thread, operation.index));
    if (last != event) {
      return "%supdate %s: %s -> %s%s"
          .formatted(mode, location, value, location.show(last.value), provenance(event));
    }
    String verb = operation.request instanceof Request.Modify ? "failed CAS" : "load";
    return "%s%s %s: %s%s".formatted(mode, verb, location, value, provenance(event));
  }

  private String provenance(Event load) {
    String source = load.store().isInitial() ? "initial" : "from #" + number(load.store());
    History history = graph.history(load.operation);
    for (int position = history.newest(); position > load.position(); position--) {
      int newer = number(history.store(position));
      if (newer < number(load)) {
        return " (%s; STALE, misses #%d)".formatted(source, newer);
      }
    }
    return " (" + source + ")";
  }

  private String finding(Gap gap) {
    String earlier = mention(gap.earlier());
    String later = mention(gap.later());
    String what =
        gap.overtaken()
            ? "%s can overtake %s: a %s reordering.".formatted(later, earlier, gap.reordering())
            : "%s follows %s, but other threads need not agree on the order."
                .formatted(later, earlier);
    return what + " Put " + gap.barriers() + " between them.";
  }

  private String mention(Event event) {
    Operation operation = event.operation;
    String kind = operation.isLoad() ? "load of" : "store to";
    return "#%d (%s %s)".formatted(number(event), kind, operation.location);
  }

  private int number(Event event) {
    return requireNonNull(numbers.get(event));
  }
}
