package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Location;

/** Watches a run. All methods do nothing unless overridden. */
public interface Observer {
  /** The sender of a response that no cache could give. */
  int MEMORY = -1;

  /** A core has loaded a location, or stored to it, or tried to update it. */
  default void accessed(int core, Location location, boolean writes) {}

  default void casFailed() {}

  default void sent(Message message, int sender, long line) {}

  /** Whether {@link #stepped} is wanted. Its sentences are costly to make. */
  default boolean listens() {
    return false;
  }

  default void stepped(Machine machine, int core, String sentence) {}
}
