package dev.fenceline.sim.junit;

import dev.fenceline.sim.jvm.Operand;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Copies values from the real JVM to the simulated one. A value is <i>plain</i> if it cannot
 * change, so that nobody could tell the copy from it.
 */
final class PlainValues {
  private static final Set<Class<?>> CONSTANTS =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Class.class);

  private static final Set<Class<?>> IMMUTABLE_LISTS =
      Set.copyOf(List.of(List.of().getClass(), List.of(1).getClass()));

  private PlainValues() {}

  /** Returns a copy, or else a stand-in whose use is refused under this name. */
  static Operand copyOrRefuse(@Nullable Object value, String name) {
    return copy(value).orElseGet(() -> refusal(name));
  }

  static Operand refusal(String name) {
    return new Operand.Refusal("a use of " + name + ", which is an object of the real JVM");
  }

  /** Returns nothing unless the value is plain. */
  static Optional<Operand> copy(@Nullable Object value) {
    if (value == null || value instanceof Enum || CONSTANTS.contains(value.getClass())) {
      return Optional.of(new Operand.Constant(value));
    } else if (value instanceof Duration duration) {
      return made(Duration.class, "ofSeconds", "JJ", duration.getSeconds(), duration.getNano());
    } else if (value instanceof UUID id) {
      return made(
          UUID.class, "<init>", "JJ", id.getMostSignificantBits(), id.getLeastSignificantBits());
    } else if (value.getClass() == BigInteger.class || value.getClass() == BigDecimal.class) {
      return made(value.getClass(), "<init>", "Ljava/lang/String;", value.toString());
    } else if (value instanceof List<?> list
        && IMMUTABLE_LISTS.contains(list.getClass())
        && list.stream().allMatch(Objects::nonNull)) {
      Handle listOf = factory(List.class, "of", "[Ljava/lang/Object;");
      return copyAll(list.toArray())
          .map(elements -> new Operand.Result(listOf, List.of(new Operand.Elements(elements))));
    }
    return value instanceof Record whole ? copyRecord(whole) : Optional.empty();
  }

  private static Optional<Operand> copyRecord(Record whole) {
    RecordComponent[] components = whole.getClass().getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    StringBuilder parameters = new StringBuilder();
    try {
      for (int i = 0; i < values.length; i++) {
        Field field = whole.getClass().getDeclaredField(components[i].getName());
        field.setAccessible(true);
        values[i] = field.get(whole);
        parameters.append(Type.getDescriptor(field.getType()));
      }
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      return Optional.empty();
    }
    return made(whole.getClass(), "<init>", parameters.toString(), values);
  }

  private static Optional<Operand> made(
      Class<?> type, String method, String parameters, @Nullable Object... values) {
    return copyAll(values)
        .map(arguments -> new Operand.Result(factory(type, method, parameters), arguments));
  }

  private static Handle factory(Class<?> type, String method, String parameters) {
    boolean constructs = method.equals("<init>");
    return new Handle(
        constructs ? Opcodes.H_NEWINVOKESPECIAL : Opcodes.H_INVOKESTATIC,
        Type.getInternalName(type),
        method,
        "(" + parameters + ")" + (constructs ? "V" : Type.getDescriptor(type)),
        false);
  }

  private static Optional<List<Operand>> copyAll(@Nullable Object[] values) {
    List<Operand> copies = Arrays.stream(values).flatMap(value -> copy(value).stream()).toList();
    return copies.size() == values.length ? Optional.of(copies) : Optional.empty();
  }
}
