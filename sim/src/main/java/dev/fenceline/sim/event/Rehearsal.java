package dev.fenceline.sim.event;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Plays the lap of a {@link Request.Spin} against memory as it is now, to see if the thread is
 * stuck.
 */
public final class Rehearsal {
  private final ToLongFunction<Location> memory;
  private final Map<Location, Long> stored = new HashMap<>();
  private boolean strayed;

  public Rehearsal(ToLongFunction<Location> memory) {
    this.memory = memory;
  }

  public void load(Location location, long valueLastTime) {
    Long own = stored.get(location);
    strayed |= valueLastTime != (own == null ? memory.applyAsLong(location) : own);
  }

  public void store(Location location, long value) {
    stored.put(location, value);
  }

  /** Whether a load has read anything else than it did before. */
  public boolean hasStrayed() {
    return strayed;
  }

  /** Whether the lap reads what it did before, and leaves memory as it finds it. */
  public boolean changesNothing() {
    return !strayed
        && stored.entrySet().stream()
            .allMatch(last -> memory.applyAsLong(last.getKey()) == last.getValue());
  }
}
