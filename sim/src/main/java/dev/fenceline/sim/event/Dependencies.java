package dev.fenceline.sim.event;

/**
 * The earlier loads of its own thread that a request depends on.
 *
 * @param operands those that its address or data were computed from
 * @param control those that a branch around it tested
 * @param deciders all whose values could change the request, its index, or whether it is made at
 *     all. This includes the other two, and is all that keeps values from coming out of thin air.
 */
public record Dependencies(IndexSet operands, IndexSet control, IndexSet deciders) {
  public static final Dependencies NONE = of(IndexSet.EMPTY, IndexSet.EMPTY);

  /** For a thread in which every branch controls all that follows it. */
  public static Dependencies of(IndexSet operands, IndexSet control) {
    return new Dependencies(operands, control, operands.union(control));
  }
}
