package dev.fenceline.sim.event;

import org.jspecify.annotations.Nullable;

/**
 * A site's origin in a program that calls libraries, which a trace need not show the insides of.
 */
public interface Origin {
  /** A call from the user's code into a library. Equal ones are made by the same instruction. */
  record Call(String type, String method, Object caller) {}

  /** Returns null if it is the user's own code, or no code of the user's led to it. */
  @Nullable Call call();

  /** Returns the innermost line of the user's own code, or nothing if there is none. */
  String userLine();

  /** Returns what is equal within one instruction of the user's, or null outside them all. */
  @Nullable Object userStep();
}
