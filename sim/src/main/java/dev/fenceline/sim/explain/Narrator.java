package dev.fenceline.sim.explain;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts an execution's events and gaps into words. */
final class Narrator {
  private final Graph graph;
  private final List<Event> events = new ArrayList<>();

  /** For each stale load, the newest store that comes before it in the telling. */
  private final Map<Event, Event> missed = new HashMap<>();

  private final Map<Event, String> labels = new HashMap<>();
  private final Map<Event, Integer> numbers = new HashMap<>();

  Narrator(Graph graph) {
    this.graph = graph;
    Map<History, Event> newest = new HashMap<>();
    for (Event event : Interleaving.of(graph)) {
      if (event.operation.request instanceof Request.Await await && await.isForPredecessor()) {
        continue;
      } else if (!event.operation.completesUpdate()) {
        events.add(event);
      }
      Event latest =
          event.operation.location == null ? null : newest.get(graph.history(event.operation));
      if (event.operation.isStore() && (latest == null || latest.position() < event.position())) {
        newest.put(graph.history(event.operation), event);
      } else if (event.operation.isLoad()
          && latest != null
          && latest.position() > event.position()) {
        missed.put(event, latest);
      }
    }
  }

  Witness tell(MemoryModel model, boolean inFull) {
    Selection selection = new Selection(graph);
    Optional<Culprits.Pair> pair = Culprits.of(graph, events, missed);
    Event staleLoad = pair.map(Culprits.Pair::first).filter(missed::containsKey).orElse(null);
    List<Gap> gaps = Gap.in(graph, model, staleLoad);
    List<Event> culprits =
        pair.stream()
            .flatMap(
                two -> Stream.concat(Stream.of(two.first(), two.second()), two.others().stream()))
            .map(Selection::firstHalf)
            .toList();
    Set<Event> explaining = new HashSet<>(culprits);
    gaps.forEach(
        gap ->
            Stream.of(gap.earlier(), gap.later())
                .map(Selection::firstHalf)
                .forEach(explaining::add));
    Set<Event> essential = new HashSet<>(missed.keySet());
    essential.addAll(explaining);
    List<Event> candidates = events;
    if (!inFull) {
      LibraryCalls calls = new LibraryCalls(events, essential, selection::isBookkeeping);
      candidates = calls.events;
      labels.putAll(calls.labels);
    }
    Set<Event> selected = selection.of(candidates, essential, labels.keySet(), inFull);
    selected.addAll(culprits);
    for (Event event : selected.stream().filter(each -> !labels.containsKey(each)).toList()) {
      Stream.of(
              missed.get(event),
              event.operation.isLoad() && !event.store().isInitial() ? event.store() : null)
          .filter(Objects::nonNull)
          .map(Selection::firstHalf)
          .filter(store -> !selection.isBookkeeping(store) || missed.containsKey(event))
          .forEach(selected::add);
    }
    gaps.forEach(
        gap ->
            Stream.of(gap.earlier(), gap.later()).map(Selection::firstHalf).forEach(selected::add));
    List<Event> shown = events.stream().filter(selected::contains).toList();
    shown.forEach(event -> numbers.put(event, numbers.size() + 1));
    long omitted =
        events.stream()
            .filter(
                event ->
                    !selected.contains(event)
                        && !selection.isBookkeeping(event)
                        && !Selection.startsOrJoins(event))
            .count();
    return new Witness(
        shown.stream().map(event -> line(event, explaining.contains(event))).toList(),
        gaps.stream().map(this::finding).toList(),
        (int) omitted,
        pair.map(two -> List.of(culprit("", two.first()), culprit(two.relation(), two.second())))
            .orElse(List.of()));
  }

  private Witness.Culprit culprit(String lead, Event event) {
    Operation operation = event.operation;
    String access = (operation.isLoad() ? "load of " : "store to ") + operation.location;
    if (!(operation.request.site().origin() instanceof Origin origin)) {
      return new Witness.Culprit(
          lead, operation.thread, access, operation.request.site().origin().toString());
    }
    Origin.Call call = origin.call();
    return new Witness.Culprit(
        lead,
        operation.thread,
        call == null ? access : access + " in " + call.type() + "." + call.method() + "()",
        origin.userLine());
  }

  private Witness.Line line(Event event, boolean explains) {
    Operation operation = event.operation;
    int source = !operation.isLoad() ? 0 : event.store().isInitial() ? -1 : numberOf(event.store());
    List<Origin.Place> places =
        operation.request.site().origin() instanceof Origin code ? code.places() : List.of();
    if (labels.containsKey(event)) {
      return new Witness.Line(
          operation.thread,
          labels.get(event),
          ((Origin) operation.request.site().origin()).userLine(),
          places,
          0,
          0,
          explains);
    }
    String origin = operation.request.site().origin().toString();
    return new Witness.Line(
        operation.thread,
        action(event),
        origin,
        places,
        source,
        numberOf(missed.get(event)),
        explains);
  }

  private int numberOf(@Nullable Event event) {
    return event == null ? 0 : numbers.getOrDefault(Selection.firstHalf(event), 0);
  }

  private String action(Event event) {
    Operation operation = event.operation;
    Location location = operation.location;
    if (operation.request instanceof Request.Barrier barrier) {
      return barrier.fence() + " barrier";
    } else if (operation.request instanceof Request.Choice choice) {
      return choice.meaning().apply((int) event.value);
    } else if (location == null) {
      return operation.kind == Operation.Kind.CLOCK
          ? "wait until "
              + BigDecimal.valueOf(event.value, 6).stripTrailingZeros().toPlainString()
              + " ms"
          : "freeze final fields";
    }
    Event last = requireNonNull(graph.at(operation.thread, operation.index));
    String told = location.tell(last.operation.isStore(), last.value);
    if (told != null && !told.isEmpty()) {
      return told;
    }
    if (!location.synchronizer().isEmpty()) { // its state means nothing to a reader
      return (last.operation.isStore() ? "use " : "look at ")
          + location
          + (operation.isLoad() ? provenance(event) : "");
    }
    String mode = operation.mode == Mode.PLAIN ? "" : operation.mode + " ";
    if (operation.isStore()) {
      return "%sstore %s = %s".formatted(mode, location.toString(), location.show(event.value));
    }
    String verb =
        last != event
            ? "update"
            : operation.request instanceof Request.Modify ? "failed CAS" : "load";
    String read =
        "%s%s %s: %s".formatted(mode, verb, location.toString(), location.show(event.value));
    return read + (last == event ? "" : " -> " + location.show(last.value)) + provenance(event);
  }

  private String provenance(Event load) {
    String source = load.store().isInitial() ? "initial" : "from " + reference(load.store());
    Event newer = missed.get(load);
    return newer == null
        ? " (" + source + ")"
        : " (%s; STALE, misses %s)".formatted(source, reference(newer));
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
    return "%s (%s %s)".formatted(reference(event), kind, operation.location);
  }

  private String reference(Event event) {
    return numberOf(event) == 0 ? "a step not shown" : "#" + numberOf(event);
  }
}
