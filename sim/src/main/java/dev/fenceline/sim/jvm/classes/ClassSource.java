package dev.fenceline.sim.jvm.classes;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a program's own class files and resources come from. */
public interface ClassSource {
  /** Returns the first file with this path on the class path, or null if there is none. */
  byte @Nullable [] resource(String path) throws IOException;

  /** Returns each file with this path, in the order of the class path. */
  List<URL> locations(String path) throws IOException;

  /** Returns the class file with this internal name, or null if there is none. */
  default byte @Nullable [] bytes(String name) throws IOException {
    return resource(name + ".class");
  }

  static ClassSource of(ClassLoader loader) {
    return new ClassSource() {
      @Override
      public byte @Nullable [] resource(String path) throws IOException {
        try (InputStream in = loader.getResourceAsStream(path)) {
          return in == null ? null : in.readAllBytes();
        }
      }

      @Override
      public List<URL> locations(String path) throws IOException {
        return Collections.list(loader.getResources(path));
      }
    };
  }
}
