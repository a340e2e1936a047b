package dev.fenceline.sim.jvm;

/**
 * How the simulated JVM behaves where Java leaves it open.
 *
 * @param cpus what {@code availableProcessors} returns
 * @param tearing whether a plain long or double is two accesses
 * @param spuriousWakeups whether {@code wait} and {@code park} may return for no reason
 */
public record JvmOptions(int cpus, boolean tearing, boolean spuriousWakeups) {
  public static final JvmOptions DEFAULT = new JvmOptions(2, false, false);

  public JvmOptions {
    if (cpus < 1) {
      throw new IllegalArgumentException("cpus must be at least 1, but is " + cpus);
    }
  }
}
