package dev.fenceline.sim;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.guest.Launcher;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
        inSequence(
            List.of(),
            new LaunchStep.Invoke(
                lambda.getImplClass(),
                lambda.getImplMethodName() + lambda.getImplMethodSignature(),
                List.of(),
                List.of())));
  }

  private static Launch inSequence(List<LaunchStep> setUp, LaunchStep test) {
    return new Launch(Launcher.IN_SEQUENCE, setUp, List.of(test), List.of());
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
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type = Modifier.isStatic(method.getModifiers()) ? null : testClass;
        type != null;
        type = outerOf(type)) {
      types.add(0, type);
    }
    List<LaunchStep> setUp =
        IntStream.range(0, types.size())
            .mapToObj(number -> creationOf(types.get(number), number))
            .toList();
    return new MethodSubject(
        testClass.getName() + "." + name, inSequence(setUp, callOf(method, types.size() - 1)));
  }

  private static @Nullable Class<?> outerOf(Class<?> type) {
    return Modifier.isStatic(type.getModifiers()) ? null : type.getDeclaringClass();
  }

  /** An inner class takes the object before it as its outer instance. */
  static LaunchStep creationOf(Class<?> type, int number) {
    Class<?> outer = outerOf(type);
    try {
      Constructor<?> constructor =
          outer == null ? type.getDeclaredConstructor() : type.getDeclaredConstructor(outer);
      return new LaunchStep.Create(
          number,
          Type.getInternalName(type),
          Type.getConstructorDescriptor(constructor),
          outer == null ? List.of() : List.of(number - 1));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(
          type.getName() + " needs a constructor without parameters", e);
    }
  }

  /** Unless the method is static, it is called on the object with this number. */
  static LaunchStep callOf(Method method, int receiver) {
    if (method.getParameterCount() > 0) {
      throw new IllegalArgumentException(
          method.getName() + " has parameters, whose values would not be on the simulated heap");
    }
    return new LaunchStep.Invoke(
        Type.getInternalName(method.getDeclaringClass()),
        method.getName() + Type.getMethodDescriptor(method),
        Modifier.isStatic(method.getModifiers()) ? List.of() : List.of(receiver),
        List.of());
  }
}
