package dev.fenceline.sim.junit;

import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Finds the fields of a JUnit test that an extension has set, which no simulated code would. A
 * plain value is carried over. Any other may be held, but using it is unsupported.
 */
final class Injections {

  private Injections() {}

  static List<LaunchStep> intoStatics(Class<?> type) {
    return fieldsOf(type, true)
        .flatMap(field -> injection(field, null, 0, false).stream())
        .toList();
  }

  /**
   * {@code isFresh} if nothing but its constructor and extensions can have touched the instance.
   */
  static List<LaunchStep> into(Object instance, int number, boolean isFresh) {
    return fieldsOf(instance.getClass(), false)
        .flatMap(field -> injection(field, instance, number, isFresh).stream())
        .toList();
  }

  private static Stream<Field> fieldsOf(Class<?> type, boolean statics) {
    return Stream.<Class<?>>iterate(type, each -> each != Object.class, Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(
            field -> !field.isSynthetic() && Modifier.isStatic(field.getModifiers()) == statics);
  }

  private static Optional<LaunchStep> injection(
      Field field, @Nullable Object holder, int number, boolean isFresh) {
    boolean isExtension = AnnotationSupport.isAnnotated(field, RegisterExtension.class);
    boolean isClaimed =
        isExtension || Stream.of(field.getAnnotations()).anyMatch(Injections::asksForInjection);
    if (!isClaimed
        && (Modifier.isFinal(field.getModifiers()) || (!isFresh && isWrittenByCode(field)))) {
      return Optional.empty();
    }
    Object value = valueOf(field, holder);
    if (value == null
        || (!isClaimed && value.equals(Array.get(Array.newInstance(field.getType(), 1), 0)))) {
      return Optional.empty();
    }
    String name = "the field " + field.getDeclaringClass().getName() + "." + field.getName();
    return Optional.of(
        new LaunchStep.Inject(
            number,
            Type.getInternalName(field.getDeclaringClass()),
            field.getName(),
            PlainValues.copyOrRefuse(value, name),
            !isClaimed));
  }

  private static boolean asksForInjection(Annotation annotation) {
    Class<? extends Annotation> type = annotation.annotationType();
    return type == TempDir.class
        || type.getName().equals("org.junit.jupiter.params.Parameter")
        || annotation instanceof ExtendWith
        || AnnotationSupport.isAnnotated(type, ExtendWith.class);
  }

  static @Nullable Object valueOf(Field field, @Nullable Object holder) {
    return ReflectionSupport.tryToReadFieldValue(field, holder)
        .getOrThrow(e -> new IllegalArgumentException("cannot read " + field, e));
  }

  /** If so, its value on the real JVM may be only what another test left there. */
  private static boolean isWrittenByCode(Field field) {
    Class<?> host = field.getDeclaringClass().getNestHost();
    ClassFiles files = JdkModel.classFiles(ClassSource.of(host.getClassLoader()));
    return Stream.of(host.getNestMembers())
        .flatMap(member -> files.require(Type.getInternalName(member)).node.methods.stream())
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .anyMatch(
            instruction ->
                instruction instanceof FieldInsnNode access
                    && (access.getOpcode() == Opcodes.PUTFIELD
                        || access.getOpcode() == Opcodes.PUTSTATIC)
                    && access.name.equals(field.getName()));
  }
}
