package dev.fenceline.sim;

import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** JUnit's life cycle around a simulated test. The nested classes run only through the test kit. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "JUnit4TestNotRun"})
class LifeCycleTest {
  static List<String> resultsOf(Class<?> type) {
    return Quietly.get(EngineTestKit.engine("junit-jupiter").selectors(selectClass(type))::execute)
        .testEvents()
        .finished()
        .stream()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(
            result ->
                result.getStatus()
                    + result.getThrowable().map(thrown -> ": " + thrown.getMessage()).orElse(""))
        .toList();
  }

  abstract static class Named {
    abstract String name();

    @Simulated(models = Model.SC)
    void tellsItsName() {
      throw new AssertionError("I am " + name());
    }
  }

  static class Outer extends Named {
    @Override
    String name() {
      return "outer";
    }

    @Nested
    class Inner extends Named {
      @Override
      String name() {
        return "inner";
      }
    }
  }

  @Test
  void aNestedTestRunsOnItsOwnInstance() {
    assertThat(resultsOf(Outer.class))
        .satisfiesExactly(
            first -> assertThat(first).contains("I am outer"),
            second -> assertThat(second).contains("I am inner"));
  }

  static class Ordered {
    Ordered() {
      step("new");
    }

    static void step(String name) {
      try {
        outcome(name);
      } catch (IllegalStateException onTheRealJvm) {
        // JUnit calls constructors and the methods for all tests itself too.
      }
    }

    @BeforeEach
    void beforeEach() {
      step("each");
    }

    @AfterEach
    void afterEach() {
      step("/each");
    }
  }

  static class PerMethod extends Ordered {
    @BeforeAll
    static void beforeAll() {
      step("all");
    }

    @AfterAll
    static void afterAll() {
      step("/all");
    }

    @Simulated(models = Model.SC, reaches = "all; new; each; test; /each; /all")
    void test() {
      step("test");
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class PerClass extends Ordered {
    @BeforeAll
    void beforeAll() {
      step("all");
    }

    @Nested
    class Inner extends Ordered {
      @Simulated(models = Model.SC, reaches = "new; all; new; each; each; test; /each; /each")
      void test() {
        step("test");
      }
    }
  }

  @Test
  void theStepsComeInJunitsOrder() {
    assertThat(resultsOf(PerMethod.class)).containsExactly("SUCCESSFUL");
    assertThat(resultsOf(PerClass.class)).containsExactly("SUCCESSFUL");
  }

  @ParameterizedClass
  @CsvSource({"0, SECONDS, a", "2, DAYS, b"})
  static class Parameterized {
    @Parameter(0)
    long number = 7;

    @Parameter(1)
    TimeUnit unit;

    @Parameter(2)
    String text;

    @Simulated(models = Model.SC)
    void tellsItsParameters() {
      throw new AssertionError(number + " " + unit + " " + text);
    }
  }

  static class Injector implements BeforeEachCallback {
    boolean ran;

    @Override
    public void beforeEach(ExtensionContext context) {
      ran = true;
      if (context.getRequiredTestInstance() instanceof Injected test) {
        test.isFast = true;
        test.names = new ArrayList<>();
      }
    }
  }

  @ExtendWith(Injector.class)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Injected {
    @RegisterExtension final Injector extension = new Injector();
    @TempDir Path folder;
    boolean isFast;
    List<String> names;

    @Simulated(models = Model.SC)
    void holds() {
      assertTrue(isFast && folder != null && names != null);
    }

    @Simulated(models = Model.SC)
    void usesExtension() {
      assertFalse(extension.ran);
    }

    @Simulated(models = Model.SC)
    void usesNames() {
      assertTrue(names.isEmpty());
    }
  }

  @Test
  void anInjectedValueIsCarriedOverIfItIsPlain() {
    assertThat(resultsOf(Parameterized.class))
        .satisfiesExactly(
            first -> assertThat(first).contains("0 SECONDS a"),
            second -> assertThat(second).contains("2 DAYS b"));
  }

  @Test
  void anyOtherMayBeHeldButNotUsed() {
    assertThat(resultsOf(Injected.class))
        .satisfiesExactly(
            holds -> assertThat(holds).isEqualTo("SUCCESSFUL"),
            extension ->
                assertThat(extension).contains("FAILED: unsupported", "Injected.extension"),
            names -> assertThat(names).contains("FAILED: unsupported", "Injected.names"));
  }

  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Inconclusive {
    volatile int count;

    @Simulated
    void assumesInVain() {
      Assumptions.assumeTrue(count > 0, "nothing counted");
    }

    @Simulated
    void failsWhereItsAssumptionHolds() {
      inParallel(() -> count++, () -> count++);
      Assumptions.assumeTrue(count == 1);
      assertEquals(2, count);
    }

    @Simulated(models = Model.SC, random = 10)
    void samplesNothing() {
      inParallel(() -> IntStream.range(0, 20_000).forEach(i -> count = i));
    }
  }

  @Test
  void aFailedAssumptionAbortsAndASearchThatSawNothingFails() {
    assertThat(resultsOf(Inconclusive.class))
        .satisfiesExactly(
            assumes -> assertThat(assumes).startsWith("ABORTED").contains("nothing counted"),
            fails ->
                assertThat(fails)
                    .startsWith("FAILED: failed")
                    .contains("expected: <2> but was: <1>"),
            samples -> assertThat(samples).startsWith("FAILED: incomplete"));
  }

  static class Closing extends Ordered {
    @AutoClose final AutoCloseable resource = () -> step("close");

    @Simulated(models = Model.SC, reaches = "new; each; test; /each; close")
    void test() {
      step("test");
    }
  }

  @Test
  void anAutoClosedFieldIsClosedAfterTheTest() {
    assertThat(resultsOf(Closing.class)).containsExactly("SUCCESSFUL");
  }

  static class AssumingAfter {
    @Simulated(models = Model.SC)
    void test() {}

    @AfterEach
    void afterEach() {
      Assumptions.abort("too late");
    }
  }

  @Test
  void anAssumptionThatFailsAfterTheTestAbortsIt() {
    assertThat(resultsOf(AssumingAfter.class)).singleElement().asString().startsWith("ABORTED");
  }

  static class Factory {
    @Simulated(models = Model.SC)
    @TestFactory
    List<DynamicTest> tests() {
      return List.of();
    }
  }

  @Test
  void aTestFactoryIsRefusedByName() {
    assertThat(
            Quietly.get(
                    EngineTestKit.engine("junit-jupiter").selectors(selectClass(Factory.class))
                        ::execute)
                .allEvents()
                .failed()
                .stream()
                .map(Object::toString))
        .anyMatch(event -> event.contains("cannot check a @TestFactory"));
  }

  @ParameterizedClass
  @CsvSource("3, 4")
  static class Keeping {
    final long first;
    final int second;

    Keeping(long first, int second) {
      this.second = second;
      this.first = first;
    }

    @Nested
    class Inner {
      @Simulated(models = Model.SC, reaches = "3, 4")
      void test() {
        outcome(first, second);
      }
    }
  }

  @Test
  void anOuterInstanceIsMadeWithTheArgumentsThatItKept() {
    assertThat(resultsOf(Keeping.class)).containsExactly("SUCCESSFUL");
  }
}
