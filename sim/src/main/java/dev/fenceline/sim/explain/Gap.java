package dev.fenceline.sim.explain;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two accesses of one thread, and the barriers that are missing between them.
 *
 * @param overtaken whether the later access may take effect first. If not, the two are in order,
 *     but other threads need not agree on it.
 * @param missing in order; an acquire belongs next to the earlier access, a release to the later
 */
public record Gap(Event earlier, Event later, boolean overtaken, List<Fence> missing) {
  /**
   * Returns the gaps whose barriers, taken together, forbid this execution. They are on the way to
   * the suspect, if that is a load that needs any.
   */
  public static List<Gap> in(Graph graph, MemoryModel model, @Nullable Event suspect) {
    return new GapFinder(graph, suspect).find(model);
  }

  /** Returns the name of the reordering, such as "store-load". */
  String reordering() {
    return kindOf(earlier) + "-" + kindOf(later);
  }

  /** Returns the calls to {@code Barriers} that close the gap. */
  String barriers() {
    if (missing.equals(List.of(Fence.FULL)) && reordering().equals("store-load")) {
      return "storeLoad()";
    }
    if (missing.equals(List.of(Fence.ACQUIRE)) && reordering().equals("load-store")) {
      return "loadStore()";
    }
    return missing.stream().map(fence -> fence + "()").collect(joining(" then "));
  }

  private static String kindOf(Event event) {
    return event.operation.isLoad() ? "load" : "store";
  }
}
