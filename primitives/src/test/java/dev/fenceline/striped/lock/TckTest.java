package dev.fenceline.striped.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fenceline.ChildJvm;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JSR-166 TCK's tests of ReentrantReadWriteLock, with only its import changed. */
class TckTest {
  private static final Path SOURCES = Path.of(System.getProperty("tck", "../../shared/tck/src"));
  private static final String SUITE = "ReentrantReadWriteLockTest";

  /** Those of the fair mode, and of what {@code ReadWriteLock} does not have. */
  private static final String LEFT_OUT =
      "[fF]air|Constructor|Queue|Waiters|WaitingThreads|ToString|Blockers|Serialization";

  @TempDir Path folder;

  @Test
  void thoseOfTheInterfacePass() throws Exception {
    Path original = SOURCES.resolve(SUITE + ".java");
    if (Boolean.getBoolean("tck.required")) {
      assertThat(original).exists();
    }
    if (Files.notExists(original)) {
      System.err.println("Skipping a test: there is no TCK at " + SOURCES.toAbsolutePath());
    }
    assumeTrue(Files.exists(original), "no TCK");
    String source =
        Files.readString(original)
            .replace(
                "import java.util.concurrent.locks.ReentrantReadWriteLock;",
                "import " + ReentrantReadWriteLock.class.getName() + ";");
    Path edited = Files.writeString(folder.resolve(SUITE + ".java"), source);
    String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
    String[] options = {
      "-nowarn",
      "-proc:none",
      "-cp",
      classPath,
      "-sourcepath",
      "" + SOURCES,
      "-d",
      "" + folder,
      "" + edited
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options))
        .as("%s", messages)
        .isZero();
    List<String> flags = List.of("-Djsr166.methodFilter=^(?!.*(" + LEFT_OUT + "))");
    assertThat(source).contains(ReentrantReadWriteLock.class.getName());
    assertThat(ChildJvm.run(flags, classPath, SUITE)).containsPattern(Pattern.compile("OK \\("));
  }
}
