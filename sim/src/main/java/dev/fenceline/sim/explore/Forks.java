package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;

/** Decides which way to go wherever an execution can go several. The first is the ordinary one. */
interface Forks {
  /** One way on from a fork. */
  interface Options {
    /** Changes the graph, and returns false if that leads nowhere. */
    boolean take(int option);
  }

  /** Whether only the first option of this operation matters, so that there is no need to count. */
  boolean isOrdinary(Operation operation, View view);

  /** Takes one of some options that only add events. */
  boolean fork(int count, Options options);

  /** Takes one of some options that may delete events. */
  boolean forkDeleting(int count, Options options);
}
