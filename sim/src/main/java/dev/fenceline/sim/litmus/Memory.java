package dev.fenceline.sim.litmus;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A test's locations. Each has an address, so that a register or a location can point to it. */
public final class Memory {
  /** Fits 32 bits, and is far from the numbers that tests use. */
  private static final long FIRST_ADDRESS = 0x7A5E_0000;

  private static final int SPACING = 64;

  private final List<Location> locations = new ArrayList<>();
  private final Map<String, Long> addresses = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, Long> initialValues = new HashMap<>();

  /** Returns the address of a location, which is created if it is new. */
  @CanIgnoreReturnValue
  public long addressOf(String name) {
    return addresses.computeIfAbsent(
        name,
        unused -> {
          names.add(name);
          return FIRST_ADDRESS + (long) SPACING * (names.size() - 1);
        });
  }

  /** Sets a location's initial value, and returns false if it had one already. */
  public boolean initialize(String name, long value) {
    addressOf(name);
    return initialValues.putIfAbsent(name, value) == null;
  }

  /** Returns the location at an address, or null if there is none. Call this only after parsing. */
  public @Nullable Location at(long address) {
    if (!isAddress(address)) {
      return null;
    }
    while (locations.size() < names.size()) {
      locations.add(newLocation(locations.size()));
    }
    return locations.get((int) ((address - FIRST_ADDRESS) / SPACING));
  }

  public boolean isAddress(long value) {
    long offset = value - FIRST_ADDRESS;
    return offset >= 0 && offset % SPACING == 0 && offset / SPACING < names.size();
  }

  private Location newLocation(int id) {
    String name = names.get(id);
    return new Location(id, name, initialValues.getOrDefault(name, 0L)) {
      @Override
      public String show(long value) {
        return Memory.this.show(value);
      }
    };
  }

  /** Spells an address as its location's name, and any other value in decimal. */
  public String show(long value) {
    Location target = at(value);
    return target == null ? Long.toString(value) : target.toString();
  }
}
