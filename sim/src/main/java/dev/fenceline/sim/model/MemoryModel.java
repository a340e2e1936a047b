package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.List;

/**
 * Which executions are allowed.
 *
 * <p>A definition forbids cycles in a whole graph, but the explorer adds one event at a time, and
 * never one that the model keeps ahead of an event already there. A new cycle must then leave the
 * new access for a store later in coherence order, and the older the store that the access reads or
 * follows, the more such edges it has. So a model answers with a single number, {@link #floor}.
 */
@SuppressWarnings("ClassInitializationDeadlock") // only these constants touch the subclasses
public abstract class MemoryModel {
  public static final MemoryModel SC = new SequentialConsistency();
  public static final MemoryModel TSO = new TotalStoreOrder();
  public static final MemoryModel PSO = new PartialStoreOrder();
  public static final MemoryModel RMO = new RelaxedMemoryOrder();
  public static final MemoryModel JAVA = new JavaModel();

  /** From the strongest to the weakest. Each allows all that the one before it does. */
  public static final List<MemoryModel> ALL = List.of(SC, TSO, PSO, RMO, JAVA);

  private final String name;

  MemoryModel(String name) {
    this.name = name;
  }

  /** Returns the model of this name, in any case. */
  public static MemoryModel named(String name) {
    return ALL.stream()
        .filter(model -> model.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no model '" + name + "'; the models are " + ALL));
  }

  /**
   * Returns the earlier accesses of its thread that stay ahead of {@code access}, dependencies
   * aside.
   */
  abstract IndexSet kept(Issued earlier, Operation access);

  /** Returns the loads that a store waits for because a branch has tested them. */
  abstract IndexSet branchesAheadOf(Operation store);

  /** Returns the thread's state after {@code access}, with the barriers that its mode implies. */
  abstract Issued after(Issued earlier, Operation access);

  /**
   * Returns the coherence position of the oldest store that {@code access} may read or, if it is a
   * store, directly follow.
   */
  public abstract int floor(Graph graph, Operation access, View view);

  /**
   * Whether it covers what a compiler may do: read a plain field once for a whole loop, however
   * long that takes, or find a way round a dependency.
   */
  public boolean hasCompiler() {
    return false;
  }

  @Override
  public final String toString() {
    return name;
  }
}
