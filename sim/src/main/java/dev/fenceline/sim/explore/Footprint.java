package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Location;
import java.util.BitSet;
import java.util.List;

/** What one thread has been seen to touch in one stretch, over all the ways that it can go. */
final class Footprint {
  final int thread;

  /** A list of just this, which nearly every access needs. */
  final List<Footprint> alone = List.of(this);

  private final BitSet touched = new BitSet();
  private final BitSet written = new BitSet();

  /** Whether another thread's access, which came later, could have come first. */
  boolean isRaced;

  Footprint(int thread) {
    this.thread = thread;
  }

  void add(Location location, boolean stores) {
    touched.set(location.id());
    if (stores) {
      written.set(location.id());
    }
  }

  boolean conflictsWith(Location location, boolean stores) {
    return (stores ? touched : written).get(location.id());
  }
}
