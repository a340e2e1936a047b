package dev.fenceline.sim.junit;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import java.io.Serializable;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A test that is a sequence of ordinary methods. */
public record MethodSubject(String name, Launch launch) implements Subject {
  public static MethodSubject of(Serializable body) {
    SerializedLambda lambda = describe(body);
    String signature = lambda.getImplMethodName() + lambda.getImplMethodSignature();
    List<Operand> captured =
        IntStream.range(0, lambda.getCapturedArgCount())
            .mapToObj(index -> captured(lambda, index, body.getClass().getClassLoader()))
            .toList();
    String method = lambda.getImplClass() + "." + lambda.getImplMethodName();
    return new MethodSubject(
        method.replace('/', '.').replaceFirst("lambda\\$(\\w+)\\$.*", "$1"),
        inSequence(List.of(), new LaunchStep.Invoke(lambda.getImplClass(), signature, captured)));
  }

  private static Operand captured(SerializedLambda lambda, int index, ClassLoader loader) {
    Object value = lambda.getCapturedArg(index);
    Optional<Operand> copy = PlainValues.copy(value);
    if (copy.isPresent()) {
      return copy.get();
    }
    int parameter =
        lambda.getImplMethodKind() == MethodHandleInfo.REF_invokeStatic ? index : index - 1;
    String name =
        (parameter < 0
                ? "'this'"
                : "the variable "
                    + ParameterNames.of(
                        loader,
                        lambda.getImplClass(),
                        lambda.getImplMethodName() + lambda.getImplMethodSignature(),
                        parameter))
            + " ("
            + value.getClass().getTypeName()
            + ")";
    if (value instanceof Path) {
      return PlainValues.refusal(name);
    }
    throw new IllegalArgumentException(
        "a simulated test cannot capture "
            + name
            + ", which is no plain value; create what the test needs inside it");
  }

  private static Launch inSequence(List<LaunchStep> setUp, LaunchStep test) {
    return new Launch(Launcher.IN_SEQUENCE, setUp, List.of(test), List.of());
  }

  private static SerializedLambda describe(Serializable body) {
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

  public static MethodSubject of(Class<?> testClass, String name) {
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
            .mapToObj(
                number -> creationOf(plainConstructorOf(types.get(number)), number, List.of()))
            .toList();
    return new MethodSubject(
        testClass.getName() + "." + name,
        inSequence(setUp, callOf(method, types.size() - 1, List.of())));
  }

  static @Nullable Class<?> outerOf(Class<?> type) {
    return Modifier.isStatic(type.getModifiers()) ? null : type.getDeclaringClass();
  }

  static Constructor<?> plainConstructorOf(Class<?> type) {
    Class<?> outer = outerOf(type);
    try {
      return outer == null ? type.getDeclaredConstructor() : type.getDeclaredConstructor(outer);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(
          type.getName() + " needs a constructor without parameters", e);
    }
  }

  /** An inner class takes the object before it as its outer instance, ahead of these arguments. */
  static LaunchStep creationOf(Constructor<?> constructor, int number, List<Operand> arguments) {
    Class<?> type = constructor.getDeclaringClass();
    return new LaunchStep.Create(
        number,
        Type.getInternalName(type),
        Type.getConstructorDescriptor(constructor),
        outerOf(type) == null ? arguments : ledBy(number - 1, arguments));
  }

  /** Unless the method is static, it is called on the object with this number. */
  static LaunchStep callOf(Method method, int receiver, List<Operand> arguments) {
    return new LaunchStep.Invoke(
        Type.getInternalName(method.getDeclaringClass()),
        signatureOf(method),
        Modifier.isStatic(method.getModifiers()) ? arguments : ledBy(receiver, arguments));
  }

  static String signatureOf(Executable executable) {
    return executable instanceof Method method
        ? method.getName() + Type.getMethodDescriptor(method)
        : "<init>" + Type.getConstructorDescriptor((Constructor<?>) executable);
  }

  private static List<Operand> ledBy(int object, List<Operand> rest) {
    return Stream.concat(Stream.of(new Operand.Made(object)), rest.stream()).toList();
  }
}
