package dev.fenceline.sim.explain;

import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;

/**
 * An execution told in words, which outlives the graph that it came from.
 *
 * @param lines what happened, numbered from one
 * @param findings which reorderings it took; none if threads merely took turns
 * @param omitted how many events were left out for brevity
 */
public record Witness(List<Line> lines, List<String> findings, int omitted) {
  /** One event, or both halves of an update. */
  public record Line(int thread, String action, String origin) {}

  public static Witness of(Graph graph, MemoryModel model, boolean inFull) {
    return new Narrator(graph).tell(Gap.in(graph, model), inFull);
  }
}
