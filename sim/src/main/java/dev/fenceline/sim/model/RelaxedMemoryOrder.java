package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Operation;

/**
 * Only dependencies order, much as on ARMv8: {@code ppo = [R];(addr | data);[M] | [R];ctrl;[W]}.
 */
final class RelaxedMemoryOrder extends HardwareModel {
  RelaxedMemoryOrder() {
    super("rmo");
  }

  @Override
  IndexSet preserved(Issued earlier, Operation access) {
    return IndexSet.EMPTY;
  }
}
