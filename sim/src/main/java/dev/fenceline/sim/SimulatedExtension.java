package dev.fenceline.sim;

import dev.fenceline.sim.report.Text;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.opentest4j.TestAbortedException;

/** Runs a {@link Simulated} method, and the methods around it, on the simulator instead. */
final class SimulatedExtension implements InvocationInterceptor {
  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
    Method test = method.getExecutable();
    Simulated options = AnnotationSupport.findAnnotation(test, Simulated.class).orElseThrow();
    Class<?> testClass = context.getRequiredTestClass();
    List<Class<?>> outermostFirst =
        context.getRequiredTestInstances().getAllInstances().stream()
            .<Class<?>>map(Object::getClass)
            .toList();
    List<Method> steps = new ArrayList<>();
    outermostFirst.forEach(
        type -> steps.addAll(marked(type, BeforeAll.class, HierarchyTraversalMode.TOP_DOWN)));
    outermostFirst.forEach(
        type -> steps.addAll(marked(type, BeforeEach.class, HierarchyTraversalMode.TOP_DOWN)));
    steps.add(test);
    int afterTest = steps.size();
    outermostFirst.forEach(
        type ->
            steps.addAll(
                afterTest, marked(type, AfterEach.class, HierarchyTraversalMode.BOTTOM_UP)));

    Report report =
        simulatorFor(options)
            .check(
                MethodSubject.of(testClass, test, steps),
                testClass,
                "To run it again: @Simulated(replay = \"%s\")");
    boolean onlySampled = options.random() > 0 && report.status() == Status.INCOMPLETE;
    if (!onlySampled) {
      report.assertPassed();
    }
    Stream.of(options.reaches()).forEach(report::assertReaches);
    if (onlySampled) {
      throw new TestAbortedException("a random search found no failure: " + report);
    }
    if (!report.races().isEmpty()) {
      report
          .races()
          .forEach(
              race -> System.err.println(test.getName() + ": data race on " + Text.inert(race)));
    }
    context.publishReportEntry("simulation", report.toString());
  }

  private static List<Method> marked(
      Class<?> type, Class<? extends Annotation> mark, HierarchyTraversalMode order) {
    return AnnotationSupport.findAnnotatedMethods(type, mark, order);
  }

  private static Simulator simulatorFor(Simulated options) {
    Simulator simulator =
        new Simulator()
            .models(options.models())
            .timeLimit(Duration.ofSeconds(options.timeLimitSeconds()))
            .cpus(options.cpus())
            .tearing(options.tearing())
            .spuriousWakeups(options.spuriousWakeups())
            .failOnRaces(options.failOnRaces());
    if (options.preemptions() != -1 && options.random() != 0) {
      throw new IllegalArgumentException("give preemptions or random, but not both");
    } else if (options.preemptions() != -1) {
      simulator.preemptions(options.preemptions());
    } else if (options.random() != 0) {
      simulator.random(options.random(), options.seed());
    }
    return options.replay().isEmpty() ? simulator : simulator.replay(options.replay());
  }
}
