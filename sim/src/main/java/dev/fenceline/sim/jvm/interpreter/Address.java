package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.heap.HeapObject;

/** A slot of an object, and the loads that its address was computed from. */
public record Address(HeapObject object, int slot, IndexSet taint) {}
