package dev.fenceline.sim.jvm.classes;

import org.jspecify.annotations.Nullable;

/** The class library under every program. It serves many checks at once. */
public interface Platform {
  /**
   * Returns null if it has no such class. Without {@code models}, a class that can run as it is
   * does.
   */
  @Nullable ClassFile find(String name, boolean models);

  /** Returns the class that has an upcall's method. */
  Class<?> ownerOf(Upcall upcall);

  /** Returns the name of that method. */
  String nameOf(Upcall upcall);
}
