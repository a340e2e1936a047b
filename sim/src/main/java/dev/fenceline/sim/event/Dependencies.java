package dev.fenceline.sim.event;

/**
 * The earlier loads of its own thread that a request depends on.
 *
 * @param holder those that the reference to the accessed object came from
 * @param operands those that its address or data were computed from
 * @param control those that an earlier branch tested, and that a processor therefore waits for
 * @param deciders all whose values could change the request, its index, or whether it is made at
 *     all. This includes the operands, and is all that keeps values from coming out of thin air.
 */
public record Dependencies(
    IndexSet holder, IndexSet operands, IndexSet control, IndexSet deciders) {
  public static final Dependencies NONE = of(IndexSet.EMPTY, IndexSet.EMPTY);

  /** For a thread that has no objects, and in which every branch controls all that follows it. */
  public static Dependencies of(IndexSet operands, IndexSet control) {
    return new Dependencies(IndexSet.EMPTY, operands, control, operands.union(control));
  }
}
