package dev.fenceline.sim.explain;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Ancestors;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the barriers that the program-order edges of a shortest cycle lack. */
final class GapFinder {
  private final Graph graph;
  private final Cycle cycle;

  /** The cycle's program-order edges, starting after an overwrite if it has one. */
  private final List<Cycle.Edge> pairs = new ArrayList<>();

  GapFinder(Graph graph, @Nullable Event suspect) {
    this.graph = graph;
    this.cycle = Cycle.shortestIn(graph, suspect);
    int overwrite = 0;
    for (Cycle.Edge edge : cycle.edges()) {
      if (edge.relation() == Cycle.Relation.OVERWRITTEN_BY) {
        overwrite = pairs.size();
      } else if (edge.relation() == Cycle.Relation.PROGRAM_ORDER
          && edge.from().operation.index != edge.to().operation.index) {
        pairs.add(edge);
      }
    }
    Collections.rotate(pairs, -overwrite);
  }

  List<Gap> find(MemoryModel model) {
    long overwrites = cycle.count(Cycle.Relation.OVERWRITTEN_BY);
    if (model != MemoryModel.JAVA || overwrites == 0) {
      return gaps(pair -> isKept(pair) ? List.of() : List.of(weakestFor(pair)));
    }
    // In Java, happens-before can close a cycle with one overwrite. More take full fences.
    List<Gap> gaps = overwrites == 1 ? gaps(this::missingForHappensBefore) : List.of();
    return gaps.isEmpty() ? gaps(this::missingForTotalOrder) : gaps;
  }

  private List<Gap> gaps(Function<Cycle.Edge, List<Fence>> missing) {
    return pairs.stream()
        .map(pair -> new Gap(pair.from(), pair.to(), !isKept(pair), missing.apply(pair)))
        .filter(gap -> !gap.missing().isEmpty())
        .toList();
  }

  private static Fence weakestFor(Cycle.Edge pair) {
    if (pair.from().operation.isLoad()) {
      return pair.to().operation.isLoad() ? Fence.LOAD_LOAD : Fence.ACQUIRE;
    }
    return pair.to().operation.isLoad() ? Fence.FULL : Fence.STORE_STORE;
  }

  /** The chain's first thread must release, its last acquire, and those between do both. */
  private List<Fence> missingForHappensBefore(Cycle.Edge pair) {
    Operation earlier = pair.from().operation;
    Operation later = pair.to().operation;
    boolean first = pair.equals(pairs.get(0));
    boolean last = pair.equals(pairs.get(pairs.size() - 1));
    Fence acquire = later.isLoad() && last ? Fence.LOAD_LOAD : Fence.ACQUIRE;
    Fence release = earlier.isStore() && first ? Fence.STORE_STORE : Fence.RELEASE;
    List<Fence> missing = new ArrayList<>();
    if ((last || !first) && !earlier.acquires() && !hasFence(pair, acquire)) {
      missing.add(acquire);
    }
    // A release fence passes on only what was acquired before it.
    if (!last && !later.releases() && !(missing.isEmpty() && hasFence(pair, release))) {
      missing.add(release);
    }
    return missing;
  }

  private List<Fence> missingForTotalOrder(Cycle.Edge pair) {
    boolean inVolatileOrder =
        pair.from().operation.isVolatile()
            && pair.to().operation.isVolatile()
            && cycle.count(Cycle.Relation.READS_FROM) == 0;
    return inVolatileOrder || hasFence(pair, Fence.FULL) ? List.of() : List.of(Fence.FULL);
  }

  private boolean hasFence(Cycle.Edge pair, Fence wanted) {
    Operation earlier = pair.from().operation;
    return IntStream.range(earlier.index, pair.to().operation.index)
        .mapToObj(index -> graph.at(earlier.thread, index))
        .anyMatch(
            event ->
                event != null
                    && event.operation.request instanceof Request.Barrier barrier
                    && barrier.fence().implies(wanted));
  }

  private boolean isKept(Cycle.Edge pair) {
    Ancestors ahead = graph.search();
    ahead.add(pair.to());
    for (Event event = ahead.next(); event != null; event = ahead.next()) {
      ahead.addAll(event.operation.thread, event.operation.precedence().kept());
      if (event.operation.completesUpdate()) {
        ahead.add(event.load());
      }
    }
    return ahead.contains(pair.from());
  }
}
