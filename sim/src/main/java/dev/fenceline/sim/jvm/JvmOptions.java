package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.util.HashSet;
import java.util.Set;

/**
 * How the simulated JVM behaves where Java leaves it open.
 *
 * @param cpus what {@code availableProcessors} returns
 * @param switchedOff the shortcuts to do without
 */
public record JvmOptions(int cpus, Set<Shortcut> switchedOff) {
  public static final JvmOptions DEFAULT =
      new JvmOptions(
          2, Set.of(Bound.NO_SPURIOUS_RETURNS, Bound.NO_TEARING_UNDER_JAVA, Bound.NO_CLOCK_JUMPS));

  public JvmOptions {
    if (cpus < 1) {
      throw new IllegalArgumentException("cpus must be at least 1, but is " + cpus);
    }
    switchedOff = Set.copyOf(switchedOff);
  }

  public JvmOptions withCpus(int count) {
    return new JvmOptions(count, switchedOff);
  }

  /** Lets every wait end for no reason, or none. By default only {@code Object.wait} does. */
  public JvmOptions withSpuriousWakeups(boolean allowed) {
    return switchingOff(Bound.NO_SPURIOUS_WAKEUPS, allowed)
        .switchingOff(Bound.NO_SPURIOUS_RETURNS, allowed);
  }

  /**
   * Lets a plain long or double tear under every model, or under none. By default it does under
   * {@code java}.
   */
  public JvmOptions withTearing(boolean tears) {
    return switchingOff(Bound.NO_TEARING, tears).switchingOff(Bound.NO_TEARING_UNDER_JAVA, tears);
  }

  public JvmOptions switchingOff(Shortcut shortcut, boolean off) {
    Set<Shortcut> changed = new HashSet<>(switchedOff);
    changed.remove(shortcut);
    if (off) {
      changed.add(shortcut);
    }
    return new JvmOptions(cpus, changed);
  }
}
