package dev.fenceline.sim.jvm;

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
  public static final JvmOptions DEFAULT = new JvmOptions(2, Set.of());

  public JvmOptions {
    if (cpus < 1) {
      throw new IllegalArgumentException("cpus must be at least 1, but is " + cpus);
    }
    switchedOff = Set.copyOf(switchedOff);
  }

  public JvmOptions withCpus(int count) {
    return new JvmOptions(count, switchedOff);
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
