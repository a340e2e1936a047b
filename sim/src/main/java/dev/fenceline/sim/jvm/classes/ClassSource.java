package dev.fenceline.sim.jvm.classes;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Where a program's own class files and resources come from. */
public interface ClassSource {
  /** Returns the first file with this path on the class path, or null if there is none. */
  byte @Nullable [] resource(String path) throws IOException;

  /** Returns the class file with this internal name, or null if there is none. */
  default byte @Nullable [] bytes(String name) throws IOException {
    return resource(name + ".class");
  }

  static ClassSource of(ClassLoader loader) {
    return path -> {
      try (InputStream in = loader.getResourceAsStream(path)) {
        return in == null ? null : in.readAllBytes();
      }
    };
  }
}
