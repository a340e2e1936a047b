package dev.fenceline.sim.event;

/** The five fences of {@code VarHandle}, named as {@code Barriers} names them. */
public enum Fence {
  LOAD_LOAD("loadLoad"),
  STORE_STORE("storeStore"),
  ACQUIRE("acquire"),
  RELEASE("release"),
  FULL("full");

  private final String barrier;

  Fence(String barrier) {
    this.barrier = barrier;
  }

  /** Whether this fence orders all that {@code other} does. */
  public boolean implies(Fence other) {
    return this == other
        || this == FULL
        || (this == ACQUIRE && other == LOAD_LOAD)
        || (this == RELEASE && other == STORE_STORE);
  }

  @Override
  public String toString() {
    return barrier;
  }
}
