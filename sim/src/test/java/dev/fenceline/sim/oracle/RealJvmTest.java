package dev.fenceline.sim.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fenceline.sim.Javac;
import dev.fenceline.sim.jdk.JdkModel;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What one thread computes, or several compute for certain, is what it is on this JVM. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealJvmTest {
  private static final int SEEDS =
      Integer.getInteger("seeds", Boolean.getBoolean("verification.deep") ? 6 : 1);
  private static final Comparison COMPARISON = new Comparison();

  static String transcript(String calls, String names, int seed) throws Exception {
    return EdgeCalls.valueOf(calls).transcript(names, seed);
  }

  @TestFactory
  Stream<DynamicTest> eachMethodWithEdgeValues() {
    return Stream.of(EdgeCalls.values())
        .map(calls -> dynamicTest(calls.name(), () -> compare(calls)));
  }

  /** All in one check is quick. One at a time shows each that differs. */
  private static void compare(EdgeCalls calls) throws Exception {
    List<String> names = List.copyOf(calls.methodNames());
    assertThat(names).isNotEmpty();
    List<String> together = differences(calls, String.join(" ", names));
    if (!together.isEmpty()) {
      assertThat(names.stream().flatMap(name -> differences(calls, name).stream().limit(3)))
          .isEmpty();
      assertThat(together).isEmpty();
    }
  }

  private static List<String> differences(EdgeCalls calls, String names) {
    return IntStream.range(0, SEEDS)
        .mapToObj(
            seed ->
                COMPARISON.differences(RealJvmTest.class, "transcript", calls.name(), names, seed))
        .flatMap(List::stream)
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> eachAccessModeOnEachType(@TempDir Path folder) {
    Class<?> program = Javac.compile(folder, 17, Accesses.CLASS, Accesses.source());
    return Accesses.methods().stream().map(method -> test(program, method));
  }

  @TestFactory
  Stream<DynamicTest> eachScript(@TempDir Path folder) {
    int release = Runtime.version().feature();
    Class<?> newer =
        Javac.compile(folder, release, NewerScripts.CLASS, NewerScripts.source(release));
    return Stream.of(
            newer,
            ThreadScripts.class,
            LockScripts.class,
            PoolScripts.class,
            LanguageScripts.class,
            HostScripts.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(method -> test(method.getDeclaringClass(), method.getName()));
  }

  private static DynamicTest test(Class<?> type, String method) {
    return dynamicTest(
        method, () -> assertThat(COMPARISON.differences(type, method)).as(method).isEmpty());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void theseComparisonsReachEveryStandIn() throws Exception {
    Excuses excuses = new Excuses("not-compared.txt");
    assertThat(JdkModel.STAND_INS.methods()).hasSizeGreaterThan(400);
    assertThat(
            JdkModel.STAND_INS.methods().stream()
                .filter(method -> !COMPARISON.reached(method) && !excuses.cover(method)))
        .as("stand-ins that no comparison reaches")
        .isEmpty();
  }
}
