package dev.fenceline.sim.model;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Operation;

/**
 * x86, whose stores wait in a first-in, first-out buffer: {@code ppo = [R];po;[M] | [W];po;[W]}.
 */
final class TotalStoreOrder extends HardwareModel {
  TotalStoreOrder() {
    super("tso");
  }

  @Override
  IndexSet preserved(Issued earlier, Operation access) {
    return access.isStore() ? earlier.all() : earlier.loads();
  }
}
