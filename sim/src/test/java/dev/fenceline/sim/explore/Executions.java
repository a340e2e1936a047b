package dev.fenceline.sim.explore;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs the explorer to its end. */
public final class Executions {
  private Executions() {}

  /** Returns something of each execution, in the order found. */
  public static <T> List<T> collect(Program program, MemoryModel model, Function<Walk, T> view) {
    return collect(new Explorer(program, model), view);
  }

  static <T> List<T> collect(Walk explorer, Function<Walk, T> view) {
    List<T> found = new ArrayList<>();
    for (Walk.Descent descent = explorer.next();
        descent != Walk.Descent.EXHAUSTED;
        descent = explorer.next()) {
      assertThat(descent).isNotEqualTo(Walk.Descent.TOO_LONG);
      if (descent == Walk.Descent.EXECUTION) {
        found.add(view.apply(explorer));
      }
    }
    return found;
  }

  public static List<String> of(Program program, MemoryModel model) {
    return collect(program, model, explorer -> describe(explorer.execution().graph()));
  }

  /** Each access with its coherence position, which together fix an execution. */
  public static String describe(Graph graph) {
    return IntStream.range(0, graph.threads())
        .mapToObj(graph::thread)
        .flatMap(List::stream)
        .filter(event -> event.operation.location != null)
        .map(event -> describe(event.operation, event.position()))
        .collect(joining(" "));
  }

  static String describe(Operation access, int position) {
    return access.thread
        + "."
        + access.index
        + (access.isLoad() ? ":R(" : ":W(")
        + access.location
        + ")@"
        + position;
  }
}
