package dev.fenceline.sim.jvm.classes;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Where a program's own class files come from. */
public interface ClassSource {
  /** Returns the class file with this internal name, or null if there is none. */
  byte @Nullable [] bytes(String name) throws IOException;

  static ClassSource of(ClassLoader loader) {
    return name -> {
      try (InputStream in = loader.getResourceAsStream(name + ".class")) {
        return in == null ? null : in.readAllBytes();
      }
    };
  }
}
