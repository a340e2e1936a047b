package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.IndexSet;

/**
 * The earlier operations of its own thread that an operation comes after.
 *
 * @param kept those that the model keeps ahead of it
 * @param causes those without which it cannot be known to happen
 * @param firmCauses those of its causes that no compiler could do away with
 */
public record Precedence(IndexSet kept, IndexSet causes, IndexSet firmCauses) {
  static final Precedence NONE = new Precedence(IndexSet.EMPTY, IndexSet.EMPTY, IndexSet.EMPTY);
}
