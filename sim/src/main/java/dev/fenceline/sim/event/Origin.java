package dev.fenceline.sim.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A site's origin in a program that calls libraries, which a trace need not show the insides of.
 */
public interface Origin {
  /** A call from the user's code into a library. Equal ones are made by the same instruction. */
  record Call(String type, String method, Object caller) {}

  /** A line of a source file, whose path is that of its package. */
  record Place(String file, int line) {}

  /** Returns the lines of the user's and of libraries that led to it, innermost first. */
  List<Place> places();

  /** Returns null if it is the user's own code, or no code of the user's led to it. */
  @Nullable Call call();

  /** Returns the innermost line of the user's own code, or nothing if there is none. */
  String userLine();

  /** Returns what is equal within one instruction of the user's, or null outside them all. */
  @Nullable Object userStep();
}
