package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stores that a core has made and its cache has not yet taken. */
final class StoreBuffer extends Agent {
  /** No store leaves before all of an earlier {@code group}. A store barrier starts a new one. */
  record Entry(Location location, long value, int group) {}

  private final Core core;
  private final int capacity;
  final List<Entry> entries = new ArrayList<>();
  private int group;

  /** The index of the entry whose line has been asked for, or -1. */
  private int leaving = -1;

  StoreBuffer(Machine machine, Core core) {
    super(machine);
    this.core = core;
    this.capacity = machine.blueprint.size(Blueprint.Setting.STORE_BUFFER);
  }

  boolean isFull() {
    return entries.size() == capacity;
  }

  void add(Location location, long value) {
    entries.add(new Entry(location, value, group));
    wakeIn(machine.dawdle());
  }

  void mark() {
    group++;
  }

  /** Store forwarding. */
  @Nullable Entry newestFor(Location location) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (entries.get(i).location == location) {
        return entries.get(i);
      }
    }
    return null;
  }

  /** Whether a store to this location, made now, could not go straight to the cache. */
  boolean holdsBack(Location location) {
    return !entries.isEmpty()
        && (machine.blueprint.fifo || entries.get(0).group < group || newestFor(location) != null);
  }

  @Override
  void act() {
    leaving = leaving < 0 ? choose() : leaving;
    Entry entry = entries.get(leaving);
    Cache.Line line = obtain(core, entry.location, true);
    if (line == null) {
      return;
    }
    String manner = leaving == 0 ? "" : ", ahead of an earlier store";
    entries.remove(leaving);
    leaving = -1;
    machine.commit(line, entry.location, entry.value);
    if (machine.observer.listens()) {
      machine.tell(
          core,
          "buffer writes %s = %s to the cache%s"
              .formatted(entry.location, entry.location.show(entry.value), manner));
    }
    double travel = machine.takeTravelTime();
    core.bufferMoved(travel);
    if (!entries.isEmpty()) {
      wakeIn(travel + machine.dawdle());
    }
  }

  private int choose() {
    int chosen = machine.blueprint.fifo ? 0 : machine.pick(entries.size());
    Entry entry = entries.get(chosen);
    if (entry.group > entries.get(0).group) {
      return 0;
    }
    int oldest = 0;
    while (entries.get(oldest).location != entry.location) {
      oldest++;
    }
    return oldest;
  }
}
