package dev.fenceline.sim.event;

import org.jspecify.annotations.Nullable;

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

  /** Returns its byte address. Unless a front end knows better, it is 64 bytes from any other. */
  public long address() {
    return 64L * id;
  }

  /** Whether its values are references, through which an object can be published. */
  public boolean holdsReferences() {
    return false;
  }

  /** Whether this is a final field, to which a {@link Request.Freeze} can apply. */
  public boolean isFinal() {
    return false;
  }

  /**
   * Returns words for an access, such as "unlock x". An empty string hides it from traces, and null
   * shows it as the load or store that it is.
   */
  public @Nullable String tell(boolean stores, long value) {
    return null;
  }

  /** Whether this is the front end's own bookkeeping, and no variable of the program's. */
  public boolean isHidden() {
    return false;
  }

  /** Whether it only wakes a thread that waits, so that to look at it in vain orders nothing. */
  public boolean isWakeUp() {
    return false;
  }

  /** Returns what tells a lock or the like from others of its kind, or nothing if it is none. */
  public String synchronizer() {
    return "";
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
