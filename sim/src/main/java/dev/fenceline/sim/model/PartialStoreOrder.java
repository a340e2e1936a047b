package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Operation;

/** Stores leave the buffer in any order: {@code ppo = [R];po;[M]}. */
final class PartialStoreOrder extends HardwareModel {
  PartialStoreOrder() {
    super("pso");
  }

  @Override
  IndexSet preserved(Issued earlier, Operation access) {
    return earlier.loads();
  }
}
