package dev.fenceline.sim.explore;

import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.graph.View;
import java.util.List;

/** Makes the decisions of one execution that is run forwards. */
interface Guide {
  /** Returns which of the threads goes next. The first is the ordinary choice. */
  int thread(Search.Turn place, List<Integer> ready);

  /**
   * Returns how an operation goes: zero for the ordinary way, or else its forks' options as the
   * digits of one number, the first fork's lowest.
   */
  int option(Search.Turn place, Operation operation, View view);
}
