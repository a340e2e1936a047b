package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.jvm.heap.Heap;

/** Where a new thread waits. Its parent stores a reference to a {@link Start} there. */
final class StartLocation extends Location {
  private final Heap heap;

  /**
   * All that a thread needs to begin. {@code elder} is the last thread before it in its {@link
   * Symmetry}, or -1.
   */
  record Start(int threadObject, String name, boolean daemon, int elder) {}

  StartLocation(int id, Heap heap) {
    super(id, "start", 0);
    this.heap = heap;
  }

  @Override
  public String tell(boolean stores, long value) {
    return stores ? "start " + heap.get(value).payload(Start.class).name() : "";
  }

  /** Far from every object. */
  @Override
  public long address() {
    return Long.MAX_VALUE / 2 + 4096L * id();
  }

  @Override
  public String show(long value) {
    return value == 0 ? "not yet" : heap.get(value).payload(Start.class).name();
  }
}
