package dev.fenceline.sim.event;

/** A word of shared memory, compared by identity. */
public class Location {
  private final int id;
  private final String name;
  private final long initialValue;

  /** Creates a location. Ids are small, and unique within a program. */
  public Location(int id, String name, long initialValue) {
    this.id = id;
    this.name = name;
    this.initialValue = initialValue;
  }

  public final int id() {
    return id;
  }

  public final long initialValue() {
    return initialValue;
  }

  /** Spells a value of this location for people. */
  public String show(long value) {
    return Long.toString(value);
  }

  @Override
  public String toString() {
    return name;
  }
}
