package dev.fenceline.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles source at test time. */
public final class Javac {
  private Javac() {}

  /** Compiles one public class against the tests' own class path, and loads it. */
  public static Class<?> compile(Path folder, int release, String name, String source) {
    try {
      Path file = Files.writeString(folder.resolve(name + ".java"), source);
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      String[] options = {
        "-g",
        "-proc:none",
        "-nowarn",
        "--release",
        "" + release,
        "-sourcepath",
        folder.toString(),
        "-cp",
        release < 17 ? folder.toString() : System.getProperty("java.class.path"),
        file.toString()
      };
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, errors, errors, options))
          .as(errors.toString(UTF_8))
          .isZero();
      return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Javac.class.getClassLoader())
          .loadClass(name);
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
