package dev.fenceline.sim.explore;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Ancestors;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.History;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.Precedence;
import dev.fenceline.sim.graph.View;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Notices when only dependencies keep a racing load from reading a store, which a compiler that
 * removed one of them would allow.
 */
final class HeldBack {
  private final Program program;
  private final Graph graph;

  /** The origins of each load and store that the program has heard of. */
  private final Set<Pair> reported = new HashSet<>();

  private record Pair(Object load, Object store) {}

  HeldBack(Program program, Graph graph) {
    this.program = program;
    this.graph = graph;
  }

  /**
   * {@code causes} says, by stamp, whether an event is among the store's, as all are that were
   * ready before the time {@code settled}.
   */
  void examine(Operation store, View view, long settled, boolean[] causes) {
    if (requireNonNull(store.location).isHidden()) {
      return; // it stands for a signal or the like, which no compiler moves
    }
    History history = graph.history(store);
    Ancestors firm = null;
    for (int position = 0; position <= history.newest(); position++) {
      for (Event load = history.store(position).firstReader();
          load != null;
          load = load.nextReader()) {
        Operation racer = load.operation;
        if (causes[load.stamp()]
            && racer.thread != store.thread
            && !view.seen().covers(racer)
            && load.readyTime() >= settled) {
          Pair pair = new Pair(racer.request.site().origin(), store.request.site().origin());
          if (!reported.contains(pair)) {
            firm = firm == null ? Revisits.causes(store, graph, Precedence::firmCauses) : firm;
            if (!firm.contains(load)) {
              reported.add(pair);
              program.heldBackBy(loadsAmong(causes, firm));
            }
          }
        }
      }
    }
  }

  private List<Request> loadsAmong(boolean[] causes, Ancestors except) {
    return IntStream.range(0, graph.size())
        .filter(stamp -> causes[stamp])
        .mapToObj(graph::event)
        .filter(
            event ->
                event.operation.isLoad() && !event.operation.acquires() && !except.contains(event))
        .map(event -> event.operation.request)
        .toList();
  }
}
