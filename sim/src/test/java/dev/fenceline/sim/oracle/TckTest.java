package dev.fenceline.sim.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fenceline.sim.Javac;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JSR-166 TCK, the JDK's own suite for java.util.concurrent, raises no false alarm. */
class TckTest {
  private static final Path SOURCES = Path.of(System.getProperty("tck", "../../shared/tck/src"));
  private static final boolean DEEP = Boolean.getBoolean("verification.deep");
  private static final int EXECUTIONS = Integer.getInteger("executions", DEEP ? 20 : 3);

  /** CI checks the suites of the classes that have stand-ins, or that lean on them most. */
  private static final String SUITES =
      System.getProperty(
          "suites",
          DEEP
              ? "(?!ForkJoinPool(19|20)|Collection|Map|BlockingQueue).*Test"
              : Boolean.getBoolean("tck.required")
                  ? "(Reentrant.*|Semaphore|CountDownLatch|LockSupport|Thread|ThreadLocal|ForkJoinPool8?|ForkJoinTask8?|Recursive.*|FutureTask|CyclicBarrier|ThreadPoolExecutor|Atomic.*9)Test"
                  : "(Semaphore|CountDownLatch)Test");

  /** What the base class does that the checker refuses, or that multiplies every search. */
  private static final Map<String, String> EDITS =
      Map.of(
          "ManagementFactory.getThreadMXBean()", "null",
          "Thread.enumerate(survivors)", "0",
          "static void dumpTestThreads() {",
              "static void dumpTestThreads() {} static void unused() {",
          "new Thread(wedgedTestDetector, \"WedgedTestDetector\")",
              "new Thread() { public void start() {} }",
          "ThreadLocalRandom rnd = ThreadLocalRandom.current();\n        long[] timeouts",
              "java.util.Random rnd = new java.util.Random(1);\n long[] timeouts");

  private static final String DRIVER =
      """
      public class Driver {
        public static final Class<?>[] SUITES = {%s};
      }
      class Runner {
        static void run(String suite, String name) throws Throwable {
          var test = (junit.framework.TestCase) Class.forName(suite).getConstructor().newInstance();
          test.setName(name);
          test.runBare();
        }
      }
      """;

  @Test
  void onlyTestsWithARaceOrThatCountOnTimingFail(@TempDir Path folder) throws Exception {
    if (Boolean.getBoolean("tck.required")) {
      assertThat(SOURCES).exists();
    } else if (Files.notExists(SOURCES)) {
      System.err.println("Skipping a test: there is no TCK at " + SOURCES.toAbsolutePath());
    }
    assumeTrue(Files.exists(SOURCES), "no TCK");
    Class<?> driver = Javac.compile(folder, 17, "Driver", DRIVER.formatted(copyTo(folder)));
    ClassFiles files = JdkModel.classFiles(ClassSource.of(driver.getClassLoader()));
    Map<String, Verdict> verdicts =
        Stream.of((Class<?>[]) driver.getField("SUITES").get(null))
            .flatMap(TckTest::testsOf)
            .toList()
            .parallelStream()
            .collect(
                Collectors.toMap(
                    test -> test, test -> check(files, test), (a, b) -> a, TreeMap::new));
    Map<Verdict.Status, Long> counts =
        verdicts.values().stream()
            .collect(Collectors.groupingBy(Verdict::status, TreeMap::new, Collectors.counting()));
    System.out.println("The TCK: " + counts);
    assertThat(counts.getOrDefault(Verdict.Status.UNSUPPORTED, 0L))
        .isLessThan(verdicts.size() / 10);
    assertThat(counts).containsKey(Verdict.Status.PASSED);
    Excuses excuses = new Excuses("tck-failures.txt");
    assertThat(
            verdicts.entrySet().stream()
                .filter(each -> each.getValue().failure() != null && !excuses.cover(each.getKey()))
                .map(each -> each.getKey() + ": " + each.getValue().failure().description()))
        .isEmpty();
  }

  /** Returns the class literals of the suites to check. */
  private static String copyTo(Path folder) throws IOException {
    List<String> literals = new ArrayList<>();
    try (Stream<Path> sources = Files.list(SOURCES)) {
      for (Path source :
          sources.filter(each -> each.toString().endsWith(".java")).sorted().toList()) {
        String name = source.getFileName().toString().replace(".java", "");
        String text = Files.readString(source);
        if (name.equals("JSR166TestCase")) {
          for (Map.Entry<String, String> edit : EDITS.entrySet()) {
            assertThat(text.contains(edit.getKey())).as(edit.getKey()).isTrue();
            text = text.replace(edit.getKey(), edit.getValue());
          }
        } else if (name.matches(SUITES)) {
          literals.add(name + ".class");
        }
        Files.writeString(folder.resolve(source.getFileName()), text);
      }
    }
    return String.join(", ", literals);
  }

  private static Stream<String> testsOf(Class<?> suite) {
    return Stream.of(suite.getMethods())
        .filter(method -> method.getName().startsWith("test") && method.getParameterCount() == 0)
        .map(Method::getName)
        .map(name -> suite.getName() + "." + name);
  }

  private static Verdict check(ClassFiles files, String test) {
    List<Operand> names = Stream.of(test.split("\\.")).<Operand>map(Operand.Constant::new).toList();
    return Comparison.check(
        files,
        new LaunchStep.Invoke("Runner", "run(Ljava/lang/String;Ljava/lang/String;)V", names),
        EXECUTIONS);
  }
}
