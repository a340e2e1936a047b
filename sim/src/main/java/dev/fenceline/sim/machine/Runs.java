package dev.fenceline.sim.machine;

/** How a test is tried on the machine: on which, how often, and from what seed. */
public record Runs(Blueprint blueprint, int count, long seed) {
  public Runs {
    if (count < 1) {
      throw new IllegalArgumentException("runs must be at least 1, but is " + count);
    }
  }
}
