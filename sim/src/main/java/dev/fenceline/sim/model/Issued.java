package dev.fenceline.sim.model;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.graph.Operation;

/**
 * The accesses that one thread has issued, and those that its barriers hold ahead of later ones.
 *
 * @param beforeLoads what every later load comes after
 * @param beforeStores what every later store comes after
 */
record Issued(
    IndexSet loads,
    IndexSet stores,
    IndexSet volatiles,
    IndexSet beforeLoads,
    IndexSet beforeStores) {
  static final Issued NOTHING =
      new Issued(IndexSet.EMPTY, IndexSet.EMPTY, IndexSet.EMPTY, IndexSet.EMPTY, IndexSet.EMPTY);

  Issued plus(Operation access) {
    return new Issued(
        access.isLoad() ? loads.with(access.index) : loads,
        access.isStore() ? stores.with(access.index) : stores,
        access.isVolatile() ? volatiles.with(access.index) : volatiles,
        beforeLoads,
        beforeStores);
  }

  Issued fence(Fence fence) {
    return switch (fence) {
      case LOAD_LOAD -> holding(loads, IndexSet.EMPTY);
      case STORE_STORE -> holding(IndexSet.EMPTY, stores);
      case ACQUIRE -> holding(loads, loads);
      case RELEASE -> holding(IndexSet.EMPTY, all());
      case FULL -> holding(all(), all());
    };
  }

  Issued holding(IndexSet aheadOfLoads, IndexSet aheadOfStores) {
    return new Issued(
        loads,
        stores,
        volatiles,
        beforeLoads.union(aheadOfLoads),
        beforeStores.union(aheadOfStores));
  }

  IndexSet all() {
    return loads.union(stores);
  }

  /** Returns what barriers hold ahead of an access, under every model. */
  IndexSet heldAheadOf(Operation access) {
    IndexSet held = IndexSet.EMPTY;
    if (access.countsAsLoad()) {
      held = held.union(beforeLoads);
    }
    if (access.isStore()) {
      held = held.union(beforeStores);
    }
    return access.releases() ? held.union(all()) : held;
  }
}
