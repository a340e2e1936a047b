package dev.fenceline.sim.jvm.interpreter;

/**
 * A thread that runs once for all executions has come to something that differs between them. Its
 * instruction has had no effect, and will run again in each.
 */
public final class NotAlone extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotAlone() {
    super(null, null, false, false);
  }
}
