package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Location;

/** Where a new thread waits. Its parent stores a reference to a {@link Start} there. */
final class StartLocation extends Location {
  private final Vm vm;

  /** All that a thread needs to begin. */
  record Start(int threadObject, String name, boolean daemon, long clock) {}

  StartLocation(int id, Vm vm) {
    super(id, "start", 0);
    this.vm = vm;
  }

  @Override
  public String tell(boolean stores, long value) {
    return stores ? "start " + vm.heap.get(value).payload(Start.class).name() : "";
  }

  /** Far from every object. */
  @Override
  public long address() {
    return Long.MAX_VALUE / 2 + 4096L * id();
  }

  @Override
  public String show(long value) {
    return value == 0 ? "not yet" : vm.heap.get(value).payload(Start.class).name();
  }
}
