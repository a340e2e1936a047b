package dev.fenceline.sim.explain;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;

/**
 * An execution told in words, which outlives the graph that it came from.
 *
 * @param lines what happened, numbered from one
 * @param findings which reorderings it took; none if threads merely took turns
 * @param omitted how many events were left out for brevity
 * @param culprits two, or none if no threads met
 */
public record Witness(
    List<Line> lines, List<String> findings, int omitted, List<Culprit> culprits) {
  /**
   * One of the two accesses that best explain it.
   *
   * @param lead the words that join it to the one before
   */
  public record Culprit(String lead, int thread, String access, String origin) {}

  /**
   * One event, or both halves of an update.
   *
   * @param source the line that it read from, -1 for the initial value, and otherwise zero
   * @param missed the line with a newer store that it passed over, or zero
   * @param explains whether it is one of the culprits, or part of a reordering
   */
  public record Line(
      int thread,
      String action,
      String origin,
      List<Origin.Place> places,
      int source,
      int missed,
      boolean explains) {}

  public static Witness of(Graph graph, MemoryModel model, boolean inFull) {
    return new Narrator(graph).tell(model, inFull);
  }
}
