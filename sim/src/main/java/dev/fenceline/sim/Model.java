package dev.fenceline.sim;

/** A memory model. Each allows all that the one before it does. */
public enum Model {
  /** Sequential consistency: threads take turns. */
  SC,
  /** Total store order, as on x86: a load can overtake a store. */
  TSO,
  /** Partial store order: so can another store. */
  PSO,
  /** Relaxed memory order, much as on ARM: anything can overtake what it does not depend on. */
  RMO,
  /** What Java allows on any processor, after any compiler. */
  JAVA
}
