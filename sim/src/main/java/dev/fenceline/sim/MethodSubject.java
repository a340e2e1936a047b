package dev.fenceline.sim;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.guest.Launcher;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** A test that is a sequence of ordinary methods. */
record MethodSubject(String name, Launch launch) implements Subject {
  static MethodSubject of(Simulator.Body body) {
    SerializedLambda lambda = describe(body);
    if (lambda.getCapturedArgCount() > 0) {
      throw new IllegalArgumentException(
          "a simulated test cannot capture variables or 'this', which are not on its heap; create what it needs inside it");
    }
    String method = lambda.getImplClass() + "." + lambda.getImplMethodName();
    return new MethodSubject(
        method.replace('/', '.').replaceFirst("lambda\\$(\\w+)\\$.*", "$1"),
        new Launch(
            Launcher.IN_SEQUENCE, List.of(), List.of(method + lambda.getImplMethodSignature())));
  }

  private static SerializedLambda describe(Simulator.Body body) {
    try {
      Method writeReplace = body.getClass().getDeclaredMethod("writeReplace");
      writeReplace.setAccessible(true);
      return (SerializedLambda) writeReplace.invoke(body);
    } catch (ReflectiveOperationException | InaccessibleObjectException | ClassCastException e) {
      throw new IllegalArgumentException(
          "the test must be a lambda or a method reference, in a package that is open to the simulator",
          e);
    }
  }

  static MethodSubject of(Class<?> testClass, String name) {
    Method method =
        Stream.<Class<?>>iterate(testClass, Objects::nonNull, Class::getSuperclass)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(each -> each.getName().equals(name) && each.getParameterCount() == 0)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        testClass.getName() + " has no method " + name + " without parameters"));
    return of(testClass, method, List.of(method));
  }

  /** {@code steps} are the test itself, and what runs before and after it. */
  static MethodSubject of(Class<?> testClass, Method test, List<Method> steps) {
    List<String> methods = new ArrayList<>();
    for (Method step : steps) {
      if (step.getParameterCount() > 0) {
        throw new IllegalArgumentException(
            step.getName() + " has parameters, whose values would not be on the simulated heap");
      }
      methods.add(
          Type.getInternalName(step.getDeclaringClass())
              + "."
              + step.getName()
              + Type.getMethodDescriptor(step));
    }
    boolean needsInstance =
        steps.stream().anyMatch(step -> !Modifier.isStatic(step.getModifiers()));
    List<String> constructors = needsInstance ? constructorsOf(testClass) : List.of();
    return new MethodSubject(
        testClass.getName() + "." + test.getName(),
        new Launch(Launcher.IN_SEQUENCE, constructors, methods));
  }

  /** An inner class needs an instance of its outer class first. */
  private static List<String> constructorsOf(Class<?> type) {
    Class<?> outer = Modifier.isStatic(type.getModifiers()) ? null : type.getDeclaringClass();
    List<String> constructors = new ArrayList<>(outer == null ? List.of() : constructorsOf(outer));
    try {
      Constructor<?> constructor =
          outer == null ? type.getDeclaredConstructor() : type.getDeclaredConstructor(outer);
      constructors.add(
          Type.getInternalName(type) + ".<init>" + Type.getConstructorDescriptor(constructor));
      return constructors;
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(
          type.getName() + " needs a constructor without parameters", e);
    }
  }
}
