package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.LifeCycleTest.resultsOf;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What comes into a simulated test from outside. The nested classes run only through the test kit.
 */
@SuppressWarnings({"JUnit4TestNotRun", "JUnitAmbiguousTestClass"})
class ArgumentsTest {
  record Shape(int threads, List<String> names, Duration patience) {}

  static Stream<Object> plainValues() {
    return Stream.of(
        (byte) -1,
        (short) -2,
        'c',
        true,
        3,
        4L,
        0.5f,
        0.25,
        "text",
        TimeUnit.DAYS,
        int[].class,
        long.class,
        new BigDecimal("1.50"),
        BigInteger.TEN,
        new UUID(1, -2),
        List.of(),
        new Shape(2, List.of("a", "b", "c"), Duration.ofMillis(-1)),
        new Shape(0, null, null));
  }

  @ParameterizedTest
  @MethodSource("plainValues")
  void aLambdaMayCaptureAPlainValue(Object value) {
    Report report = new Simulator().models(Model.SC).check(() -> outcome(value, value.getClass()));
    assertThat(report.outcomes(Model.SC)).containsExactly(value + ", " + value.getClass());
  }

  @Test
  void anythingElseThatItCapturesIsRefusedByName() {
    long wide = System.identityHashCode(this);
    List<List<String>> nested = List.of(new ArrayList<>());
    assertThatThrownBy(() -> check(() -> outcome(wide, nested)))
        .hasMessageContaining("cannot capture the variable 'nested'");
    assertThatThrownBy(() -> check(() -> outcome(this)))
        .hasMessageContaining("cannot capture 'this'");
  }

  @Test
  void aPathMayBeHeldButNotUsed(@TempDir Path folder) {
    assertThat(outcomes(() -> outcome(folder != null))).containsExactly("true");
    assertThat(check(() -> outcome(folder.getFileName())).toString())
        .contains("unsupported", "the variable 'folder'");
  }

  static class Templates {
    @Simulated(models = Model.SC)
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void counts(int threads) {
      int[] count = {0};
      inParallel(
          Collections.<Simulator.Task>nCopies(threads, () -> count[0]++)
              .toArray(new Simulator.Task[0]));
      assertEquals(threads, count[0]);
    }
  }

  @Test
  void eachInvocationIsSimulatedWithItsArguments() {
    assertThat(resultsOf(Templates.class))
        .satisfiesExactly(
            one -> assertThat(one).isEqualTo("SUCCESSFUL"),
            two -> assertThat(two).contains("Templates.counts[2]", "expected: <2> but was: <1>"));
  }

  @ParameterizedClass
  @ValueSource(strings = "given")
  static class Informed {
    private static String all;
    private final StringBuilder seen = new StringBuilder();

    Informed(String argument) {
      seen.append(argument);
    }

    @BeforeAll
    static void beforeAll(TestInfo info) {
      all =
          info.getTestMethod().isPresent()
              + " "
              + info.getTestClass().orElseThrow().getSimpleName();
    }

    @BeforeEach
    void beforeEach(RepetitionInfo repetition) {
      seen.append(" ")
          .append(repetition.getCurrentRepetition())
          .append("/")
          .append(repetition.getTotalRepetitions());
    }

    @Simulated(models = Model.SC)
    @RepeatedTest(value = 2, name = "named")
    @Tag("tagged")
    void test(TestInfo info) {
      seen.append(" ").append(info.getDisplayName()).append(info.getTags());
    }

    @AfterEach
    void afterEach(TestInfo info) {
      throw new AssertionError(
          all + " " + seen + " " + info.getTestMethod().orElseThrow().getName());
    }
  }

  @Test
  void theLifeCycleGetsWhatJunitWouldGiveIt() {
    assertThat(resultsOf(Informed.class))
        .satisfiesExactly(
            first -> assertThat(first).contains("false Informed given 1/2 named[tagged] test"),
            second -> assertThat(second).contains("false Informed given 2/2 named[tagged] test"));
  }

  static class Mutable {
    static Stream<Object> lists() {
      return Stream.of(new ArrayList<String>());
    }

    @Simulated(models = Model.SC)
    @ParameterizedTest
    @MethodSource("lists")
    void uses(List<String> names) {
      names.add("a");
    }
  }

  @Test
  void theUseOfAnyOtherArgumentIsRefusedByName() {
    assertThat(resultsOf(Mutable.class))
        .singleElement()
        .asString()
        .contains("FAILED: unsupported", "the parameter 'names' (java.util.List) of uses");
  }

  @Test
  void anInterruptEndsTheSearch() {
    Thread caller = Thread.currentThread();
    Simulator.Body endless =
        () -> {
          AtomicInteger count = new AtomicInteger();
          inParallel(
              () -> IntStream.range(0, 50).forEach(count::set),
              () -> IntStream.range(0, 50).forEach(count::set));
        };
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Future<?> unused = timer.schedule(caller::interrupt, 1, TimeUnit.SECONDS);
    timer.shutdown();
    Report report = check(endless);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(report.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(report.toString()).contains("an interrupt").doesNotContain("the time limit of");
  }
}
