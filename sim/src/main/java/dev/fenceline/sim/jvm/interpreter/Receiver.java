package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.IndexSet;

/** Takes a value, and the loads that it was computed from. */
public interface Receiver {
  Receiver NOBODY = (value, taint) -> {};

  void accept(long value, IndexSet taint);
}
