package dev.fenceline.sim.check;

import dev.fenceline.sim.jvm.Launch;
import org.jspecify.annotations.Nullable;

/** A test: how it starts, and which outcomes it accepts. */
public interface Subject {
  String name();

  Launch launch();

  /** Returns what is wrong with an outcome, or null if nothing is. */
  default @Nullable String objectionTo(String outcome) {
    return null;
  }

  /**
   * Returns the outcome to record if a thread other than main never ends, or null if that fails.
   */
  default @Nullable String outcomeOfStall() {
    return null;
  }
}
