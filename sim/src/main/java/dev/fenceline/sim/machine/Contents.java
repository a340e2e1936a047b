package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Location;
import java.util.Arrays;

/**
 * The data of one line: the locations in it that have been written, and their values. Immutable.
 */
final class Contents {
  static final Contents UNWRITTEN = new Contents(new Location[0], new long[0]);

  private final Location[] locations;
  private final long[] values;

  private Contents(Location[] locations, long[] values) {
    this.locations = locations;
    this.values = values;
  }

  long read(Location location) {
    int index = indexOf(location);
    return index == locations.length ? location.initialValue() : values[index];
  }

  Contents with(Location location, long value) {
    int index = indexOf(location);
    Location[] keys = locations;
    if (index == keys.length) {
      keys = Arrays.copyOf(keys, index + 1);
      keys[index] = location;
    }
    long[] changed = Arrays.copyOf(values, keys.length);
    changed[index] = value;
    return new Contents(keys, changed);
  }

  private int indexOf(Location location) {
    int index = 0;
    while (index < locations.length && locations[index] != location) {
      index++;
    }
    return index;
  }
}
