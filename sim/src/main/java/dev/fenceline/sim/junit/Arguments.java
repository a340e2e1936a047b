package dev.fenceline.sim.junit;

import dev.fenceline.sim.jvm.Operand;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.objectweb.asm.Type;

/** What JUnit passes to one test's constructors and methods, as the simulated ones get it. */
public final class Arguments {
  private final ExtensionContext context;
  private final Map<Executable, List<?>> resolved;

  /**
   * {@code resolved} has the arguments that JUnit has worked out by the time that the test runs.
   */
  public Arguments(ExtensionContext context, Map<Executable, List<?>> resolved) {
    this.context = context;
    this.resolved = resolved;
  }

  /** Returns the operands for the parameters from {@code first} on. */
  List<Operand> of(Executable executable, int first) {
    return IntStream.range(first, executable.getParameterCount())
        .mapToObj(index -> operand(executable, index))
        .toList();
  }

  /**
   * The same for the constructor that made an instance, whose fields may tell what it was given.
   */
  List<Operand> of(Constructor<?> constructor, int first, Object instance) {
    return IntStream.range(first, constructor.getParameterCount())
        .mapToObj(
            index ->
                KeptArguments.fieldFor(constructor, index)
                    .filter(field -> !resolved.containsKey(constructor))
                    .map(
                        field ->
                            PlainValues.copyOrRefuse(
                                plain(Injections.valueOf(field, instance)),
                                nameOf(constructor, index)))
                    .orElseGet(() -> operand(constructor, index)))
        .toList();
  }

  private Operand operand(Executable executable, int index) {
    Class<?> type = executable.getParameterTypes()[index];
    List<?> known = resolved.get(executable);
    if (known != null) {
      return PlainValues.copyOrRefuse(plain(known.get(index)), nameOf(executable, index));
    } else if (type == TestInfo.class) {
      return PlainValues.copy(infoFor(executable)).orElseThrow();
    } else if (type.isPrimitive()) {
      throw new IllegalArgumentException(
          nameOf(executable, index)
              + " has no value while the test runs; keep it in a final field");
    }
    return PlainValues.refusal(nameOf(executable, index));
  }

  private static @Nullable Object plain(@Nullable Object argument) {
    if (argument instanceof TestInfo info) {
      return PlainTestInfo.of(
          info.getDisplayName(), info.getTags(), info.getTestClass(), info.getTestMethod());
    }
    return argument instanceof RepetitionInfo info ? PlainRepetitionInfo.of(info) : argument;
  }

  /** What runs once for a class is told about that class. */
  private PlainTestInfo infoFor(Executable executable) {
    ExtensionContext scope = context;
    while (!AnnotationSupport.isAnnotated(executable, AfterEach.class)
        && (scope.getTestMethod().isPresent()
            || !executable.getDeclaringClass().isAssignableFrom(scope.getRequiredTestClass()))) {
      scope = scope.getParent().orElseThrow();
    }
    return PlainTestInfo.of(
        scope.getDisplayName(), scope.getTags(), scope.getTestClass(), scope.getTestMethod());
  }

  private static String nameOf(Executable executable, int index) {
    Class<?> owner = executable.getDeclaringClass();
    return "the parameter %s (%s) of %s"
        .formatted(
            ParameterNames.of(
                owner.getClassLoader(),
                Type.getInternalName(owner),
                MethodSubject.signatureOf(executable),
                index),
            executable.getParameterTypes()[index].getTypeName(),
            executable.getName());
  }

  record PlainTestInfo(
      String getDisplayName,
      List<String> tags,
      @Nullable Class<?> type,
      @Nullable PlainMethod method)
      implements TestInfo {
    static PlainTestInfo of(
        String name, Set<String> tags, Optional<Class<?>> type, Optional<Method> method) {
      return new PlainTestInfo(
          name, List.copyOf(tags), type.orElse(null), method.map(PlainMethod::of).orElse(null));
    }

    @Override
    public Set<String> getTags() {
      return Collections.unmodifiableSet(new LinkedHashSet<>(tags));
    }

    @Override
    public Optional<Class<?>> getTestClass() {
      return Optional.ofNullable(type);
    }

    @Override
    public Optional<Method> getTestMethod() {
      return Optional.ofNullable(method).map(PlainMethod::find);
    }
  }

  record PlainMethod(Class<?> owner, String name, List<Class<?>> parameters) {
    static PlainMethod of(Method method) {
      return new PlainMethod(
          method.getDeclaringClass(), method.getName(), List.of(method.getParameterTypes()));
    }

    Method find() {
      try {
        return owner.getDeclaredMethod(name, parameters.toArray(new Class<?>[0]));
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  record PlainRepetitionInfo(
      int getCurrentRepetition,
      int getTotalRepetitions,
      int getFailureCount,
      int getFailureThreshold)
      implements RepetitionInfo {
    static PlainRepetitionInfo of(RepetitionInfo info) {
      return new PlainRepetitionInfo(
          info.getCurrentRepetition(),
          info.getTotalRepetitions(),
          info.getFailureCount(),
          info.getFailureThreshold());
    }
  }
}
