package dev.fenceline.sim;

import dev.fenceline.sim.check.ReplayToken;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Stop;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.history.Invocation;
import dev.fenceline.sim.junit.Arguments;
import dev.fenceline.sim.junit.LifeCycle;
import dev.fenceline.sim.junit.MethodSubject;
import dev.fenceline.sim.report.FailurePage;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** Runs a {@link Simulated} method, and the methods around it, on the simulator instead. */
final class SimulatedExtension implements InvocationInterceptor, ExecutionCondition {
  /** The arguments of the calls that have made each instance, or were meant for it. */
  private final Map<Object, Map<Executable, List<?>>> resolved =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** {@link Simulated} implies {@code @Test}, so JUnit finds a template twice. */
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    boolean isDuplicate =
        AnnotationSupport.isAnnotated(context.getElement(), TestTemplate.class)
            && !context.getUniqueId().contains("[test-template:");
    return isDuplicate
        ? ConditionEvaluationResult.disabled(
            "it is simulated once for each of its invocations instead")
        : ConditionEvaluationResult.enabled(null);
  }

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> constructor,
      ExtensionContext context)
      throws Throwable {
    T instance = invocation.proceed();
    note(instance, constructor);
    return instance;
  }

  private void note(Object instance, ReflectiveInvocationContext<?> call) {
    resolved
        .computeIfAbsent(instance, unused -> new ConcurrentHashMap<>())
        .put(call.getExecutable(), call.getArguments());
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
    note(context.getRequiredTestInstance(), method);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
    throw new IllegalArgumentException(
        "@Simulated cannot check a @TestFactory, whose dynamic tests are objects of the real JVM; call Simulator.check in each, or use @ParameterizedTest");
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    interceptTestMethod(invocation, method, context);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
    Method test = method.getExecutable();
    Simulated options = AnnotationSupport.findAnnotation(test, Simulated.class).orElseThrow();
    note(context.getRequiredTestInstance(), method);
    Map<Executable, List<?>> arguments = new HashMap<>();
    context
        .getRequiredTestInstances()
        .getAllInstances()
        .forEach(instance -> arguments.putAll(resolved.getOrDefault(instance, Map.of())));
    MethodSubject subject = LifeCycle.of(context, new Arguments(context, arguments));
    if (!options.replay().isEmpty()
        && subject.name().endsWith("]")
        && !ReplayToken.parse(options.replay()).isFor(subject.name())) {
      throw new TestAbortedException("the replay token is not for this invocation");
    }
    Report report =
        simulatorFor(options)
            .check(
                subject,
                context.getRequiredTestClass(),
                "To run it again: @Simulated(replay = \"%s\")");
    String page = FailurePage.update(subject.name(), report.verdicts(), report.toString());
    if (!page.isEmpty()) {
      System.out.print(page);
      throw new AssertionError("failed: " + report + page);
    }
    Optional<Verdict> aborted =
        report.verdicts().stream()
            .filter(verdict -> verdict.stop().reason() == Stop.Reason.ASSUMPTION_FAILED)
            .findFirst();
    if (aborted.isPresent() && report.status() == Status.INCOMPLETE) {
      throw new TestAbortedException(aborted.get().stop().detail());
    }
    boolean onlySampled =
        options.random() > 0 && report.verdicts().stream().allMatch(SimulatedExtension::isASample);
    if (!onlySampled) {
      report.assertPassed();
    }
    Stream.of(options.reaches()).forEach(report::assertReaches);
    if (onlySampled) {
      throw new TestAbortedException("a random search found no failure: " + report);
    }

    context.publishReportEntry("simulation", report.toString());
  }

  /**
   * Whether a random search saw executions, none of them bad, and only ran out of samples or time.
   */
  private static boolean isASample(Verdict verdict) {
    Stop.Reason reason = verdict.stop().reason();
    return verdict.failure() == null
        && verdict.executions() > 0
        && (reason == Stop.Reason.LAST_SAMPLE || reason == Stop.Reason.LIMIT);
  }

  private static Simulator simulatorFor(Simulated options) {
    Simulator simulator =
        new Simulator()
            .models(options.models())
            .cpus(options.cpus())
            .clockJumps(options.clockJumps())
            .failOnRaces(options.failOnRaces());
    simulator.seed(options.seed()).jdkLocks(options.jdkLocks());
    Duration limit = Duration.ofSeconds(options.timeLimitSeconds());
    if (!limit.equals(Settings.DEFAULT.timeLimit())) {
      simulator.timeLimit(limit);
    }
    either("tearing", options.tearing(), options.noTearing()).ifPresent(simulator::tearing);
    either("spurious wake-ups", options.spuriousWakeups(), options.noSpuriousWakeups())
        .ifPresent(simulator::spuriousWakeups);
    if (options.executionLimit() != 0) {
      simulator.executionLimit(options.executionLimit());
    }
    if (options.preemptions() != -1) {
      simulator.preemptions(options.preemptions());
    }
    if (options.random() != 0) {
      simulator.random(options.random(), options.seed());
    }
    return options.replay().isEmpty() ? simulator : simulator.replay(options.replay());
  }

  private static Optional<Boolean> either(String what, boolean on, boolean off) {
    if (on && off) {
      throw new IllegalArgumentException("switch " + what + " on or off, but not both");
    }
    return on || off ? Optional.of(on) : Optional.empty();
  }
}
