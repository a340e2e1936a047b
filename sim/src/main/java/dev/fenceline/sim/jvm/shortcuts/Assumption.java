package dev.fenceline.sim.jvm.shortcuts;

import dev.fenceline.sim.jvm.classes.Hashes;

/**
 * That a speculation will do for one subject, such as a field or a loop.
 *
 * @param subject a hash of names and places in the code, which means the same in another process
 */
public record Assumption(Speculation shortcut, int subject) {
  private static final int BITS = 24;

  /** For a shortcut that holds everywhere or nowhere. */
  public Assumption(Speculation shortcut) {
    this(shortcut, 0);
  }

  /** A collision can only make the search do without a shortcut that it could have taken. */
  @SuppressWarnings("EnumOrdinal") // it need only last as long as a replay token
  int fingerprint() {
    return (int) (Hashes.mix(subject, shortcut.ordinal()) >>> (Long.SIZE - BITS));
  }
}
