package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Operation;

/** Threads take turns: {@code ppo = [M];po;[M]}. */
final class SequentialConsistency extends HardwareModel {
  SequentialConsistency() {
    super("sc");
  }

  @Override
  IndexSet preserved(Issued earlier, Operation access) {
    return earlier.all();
  }
}
