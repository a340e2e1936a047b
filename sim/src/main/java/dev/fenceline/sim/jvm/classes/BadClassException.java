package dev.fenceline.sim.jvm.classes;

import org.jspecify.annotations.Nullable;

/** A class that the program needs is missing or damaged. */
public final class BadClassException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The internal name of a class that is simply absent, which a program may well survive. */
  public final @Nullable String absent;

  public BadClassException(String message, @Nullable Throwable cause) {
    this(message, cause, null);
  }

  private BadClassException(String message, @Nullable Throwable cause, @Nullable String absent) {
    super(message, cause);
    this.absent = absent;
  }

  /** {@code survivable} is false once the program has failed for want of the class. */
  public static BadClassException absent(String name, boolean survivable) {
    String message = "bad class path: class " + name.replace('/', '.') + " is not on it";
    return new BadClassException(message, null, survivable ? name : null);
  }
}
