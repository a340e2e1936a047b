package dev.fenceline.sim.jvm.interpreter;

import org.jspecify.annotations.Nullable;

/** Makes the current instruction throw an exception in the simulated program. */
public final class Raise extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final Class<? extends Throwable> type;

  public Raise(Class<? extends Throwable> type, @Nullable String message) {
    super(message, null, false, false);
    this.type = type;
  }
}
