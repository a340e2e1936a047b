package dev.fenceline.sim.jvm.classes;

import org.jspecify.annotations.Nullable;

/** A class that the program needs is missing or damaged. */
public final class BadClassException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadClassException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
