package dev.fenceline.sim.check;

import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test: how it starts, and which outcomes it accepts. */
public interface Subject {
  /** The outcome of an execution in which some threads were frozen and the others finished. */
  String FROZEN = "the others finish";

  String name();

  Launch launch();

  /** Returns an execution's outcome, from what its threads recorded. */
  default String outcomeOf(List<String> recorded) {
    return String.join("; ", recorded);
  }

  /** Returns what is wrong with an outcome, or null if nothing is. */
  default @Nullable String objectionTo(String outcome) {
    return null;
  }

  /**
   * Returns the outcome to record if a thread other than main never ends, or null if that fails.
   */
  default @Nullable String outcomeOfStall() {
    return null;
  }

  /**
   * Returns what is wrong with an execution in which no thread failed or stalled, if anything is.
   */
  default List<String> objectionTo(Graph graph, List<Ending> endings, MemoryModel model) {
    return List.of();
  }
}
