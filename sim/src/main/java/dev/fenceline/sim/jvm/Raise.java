package dev.fenceline.sim.jvm;

import org.jspecify.annotations.Nullable;

/** Makes the current instruction throw an exception in the simulated program. */
final class Raise extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Class<? extends Throwable> type;

  Raise(Class<? extends Throwable> type, @Nullable String message) {
    super(message, null, false, false);
    this.type = type;
  }
}
