package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The interpreter and the real JVM compute the same. */
class InterpreterTest {
  static Stream<String> programs() {
    return Stream.of(Programs.class.getDeclaredMethods())
        .filter(method -> !method.isSynthetic())
        .map(Method::getName)
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void agreesWithTheJvm(String name, @TempDir Path folder) throws ReflectiveOperationException {
    String source =
        "public class Run { static void run() throws Exception { %s.outcome(%s.%s()); } }";
    Class<?> runner =
        Javac.compile(
            folder,
            17,
            "Run",
            source.formatted(Simulator.class.getName(), Programs.class.getName(), name));
    assertThat(
            new Simulator().models(Model.SC).check(runner, "run").assertPassed().outcomes(Model.SC))
        .containsExactly(String.valueOf(Programs.class.getMethod(name).invoke(null)));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 17, 21, 25})
  void runsEachClassFileVersion(int release, @TempDir Path folder) throws IOException {
    String source =
        """
        public class Old {
          private static int count;
          static class Nested { void add() { count++; } }
          static void run() throws Exception {
            Thread other = new Thread(() -> new Nested().add());
            other.start();
            new Nested().add();
            other.join();
            if (count != 2) throw new AssertionError("count is " + count);
          }
        }
        """;
    Class<?> test =
        Javac.compile(folder, Math.min(release, Runtime.version().feature()), "Old", source);
    Path file = folder.resolve("Old.class");
    byte[] bytes = Files.readAllBytes(file);
    bytes[7] = (byte) (44 + release); // where javac is too old to write that version itself
    Files.write(file, bytes);
    assertThat(new Simulator().models(Model.SC).check(test, "run").toString())
        .contains("FAILED", "count is 1", "Old.count");
  }

  @Test
  void runsPatternSwitchesAndVirtualThreads(@TempDir Path folder) {
    assumeTrue(Runtime.version().feature() >= 21, "needs Java 21");
    String source =
        """
        public class New {
          sealed interface Shape permits Box, Kind {}
          record Box(int side) implements Shape {}
          enum Kind implements Shape { DOT, LINE }
          static String name(Object value) {
            return switch (value) {
              case null -> "null";
              case Box(int side) when side > 1 -> "big";
              case Box box -> "small";
              case Kind.LINE -> "line";
              default -> "other";
            };
          }
          static void run() throws Exception {
            String[] seen = new String[1];
            Thread.ofVirtual().start(() -> seen[0] = "" + Thread.currentThread().isVirtual()).join();
            Thread.ofPlatform().name("p").start(() -> seen[0] += Thread.currentThread().getName()).join();
            dev.fenceline.sim.Simulator.outcome(
                name(null), name(new Box(2)), name(new Box(1)), name(Kind.LINE), name(Kind.DOT), seen[0]);
          }
        }
        """;
    assertThat(
            new Simulator()
                .check(Javac.compile(folder, 21, "New", source), "run")
                .assertPassed()
                .outcomes(Model.JAVA))
        .containsExactly("null, big, small, line, other, truep");
  }
}
