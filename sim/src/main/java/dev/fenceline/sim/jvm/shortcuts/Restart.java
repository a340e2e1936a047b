package dev.fenceline.sim.jvm.shortcuts;

/**
 * Tells the search to start again, because threads will no longer issue the events that they did.
 */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether the state from which executions begin is wrong too. */
  public final boolean fromScratch;

  public Restart(boolean fromScratch) {
    super(null, null, false, false);
    this.fromScratch = fromScratch;
  }
}
