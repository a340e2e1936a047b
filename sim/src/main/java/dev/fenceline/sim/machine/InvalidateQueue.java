package dev.fenceline.sim.machine;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Invalidations that a core has acknowledged and not yet applied. Until then it reads old copies.
 */
final class InvalidateQueue extends Agent {
  /** An invalidation can outwait a few misses, or it could never be caught waiting. */
  private static final int PATIENCE = 4;

  private final Core core;
  private final int capacity;
  final Deque<Cache.Line> lines = new ArrayDeque<>();

  InvalidateQueue(Machine machine, Core core) {
    super(machine);
    this.core = core;
    this.capacity = machine.blueprint.size(Blueprint.Setting.INVALIDATE_QUEUE);
  }

  /** Only a shared copy can linger. One that was writable has to hand its data over. */
  void receive(Cache.Line line) {
    if (capacity == 0 || line.isWritable()) {
      line.state = Cache.State.INVALID;
      return;
    }
    if (lines.size() == capacity) {
      apply(lines.remove());
    }
    line.doomed = true;
    lines.add(line);
    wakeIn(PATIENCE * machine.dawdle());
  }

  void applyAll() {
    while (!lines.isEmpty()) {
      apply(lines.remove());
    }
  }

  void applyTo(long number) {
    Cache.Line line = lines.isEmpty() ? null : core.cache.find(number);
    if (line != null && line.doomed) {
      lines.remove(line);
      apply(line);
    }
  }

  private static void apply(Cache.Line line) {
    line.doomed = false;
    line.state = Cache.State.INVALID;
  }

  @Override
  void act() {
    if (!lines.isEmpty()) {
      apply(lines.remove());
      machine.tell(core, "queue applies its oldest invalidation");
    }
    if (!lines.isEmpty()) {
      wakeIn(machine.dawdle());
    }
  }
}
