package dev.fenceline.sim.jdk.random;

/** What this area's guest code asks of the simulator. */
public final class RandomNatives {
  private RandomNatives() {}

  /** Returns a random number from zero to below {@code range}, or any long if that is zero. */
  public static native long draw(long range);

  /** Returns a random long that the search does not vary. */
  public static native long sample();

  public static native void noteProbeSet();
}
