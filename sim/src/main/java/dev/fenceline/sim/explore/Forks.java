package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.List;

/** Decides which way to go wherever an execution can go several. The first is the ordinary one. */
interface Forks {
  /** One way on from a fork. */
  interface Options {
    /** Changes the graph, and returns false if that leads nowhere. */
    boolean take(int option);
  }

  /** Whether only the first option of this operation matters, so that there is no need to count. */
  boolean isOrdinary(Operation operation, View view);

  /** Whether an update may take the place of another, which it then revisits. */
  default boolean swapsUpdates() {
    return false;
  }

  /** Takes one of some options that only add events. */
  boolean fork(int count, Options options);

  /** Takes option zero, or one that revisits one of these loads, and so deletes events. */
  boolean forkRevisiting(List<Event> loads, Options options);
}
