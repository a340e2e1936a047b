package dev.fenceline.sim.jdk.invoke;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.reflect.Boxes;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Array;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method handle is a type and a function of boxed arguments. The JDK's own spin classes as they
 * go, which would take seconds to interpret.
 */
@Overlay(value = "java.lang.invoke.MethodHandle", replacesState = true)
@SuppressWarnings("UnusedMethod") // the JDK is the caller
public final class GuestHandle {
  @Added private static final int MOST_ARGUMENTS = 255;

  private final MethodType type;
  @Added private final Body body;
  @Added private final boolean isVarargs;

  /** Takes arguments of just the handle's types, and must not change their array. */
  interface Body {
    @Nullable Object call(@Nullable Object[] arguments) throws Throwable;
  }

  /** Lets a handle ask whether the JDK allows a conversion. */
  @Overlay("java.lang.invoke.MethodType")
  static final class GuestMethodType {
    native boolean isConvertibleTo(GuestMethodType other);
  }

  @Added
  public GuestHandle(MethodType type, Body body) {
    this(type, body, false);
  }

  @Added
  public GuestHandle(MethodType type, Body body, boolean isVarargs) {
    this.type = type;
    this.body = body;
    this.isVarargs = isVarargs;
  }

  /** Returns a copy in which {@code count} elements have made way for others. */
  @Added
  static @Nullable Object[] spliced(
      @Nullable Object[] all, int from, int count, @Nullable Object... others) {
    @Nullable Object[] result = new Object[all.length - count + others.length];
    System.arraycopy(all, 0, result, 0, from);
    System.arraycopy(others, 0, result, from, others.length);
    System.arraycopy(all, from + count, result, from + others.length, all.length - from - count);
    return result;
  }

  @Added
  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  @CanIgnoreReturnValue
  @Added
  @Nullable Object call(@Nullable Object... arguments) throws Throwable {
    return body.call(arguments);
  }

  /** Returns the same for receivers of a subtype. */
  @Added
  GuestHandle receiving(Class<?> receiver) {
    return new GuestHandle(type.changeParameterType(0, receiver), body, isVarargs);
  }

  public MethodType type() {
    return type;
  }

  public @Nullable Object invokeWithArguments(@Nullable Object @Nullable [] arguments)
      throws Throwable {
    @Nullable Object[] given = arguments == null ? new Object[0] : arguments;
    return asType(MethodType.genericMethodType(given.length)).call(given);
  }

  public @Nullable Object invokeWithArguments(List<?> arguments) throws Throwable {
    return invokeWithArguments(arguments.toArray());
  }

  public GuestHandle asType(MethodType wanted) {
    int last = type.parameterCount() - 1;
    if (wanted.equals(type)) {
      return this;
    } else if (isVarargs
        && wanted.parameterCount() >= last
        && (wanted.parameterCount() != last + 1
            || !type.lastParameterType().isAssignableFrom(wanted.lastParameterType()))) {
      return asCollector(type.lastParameterType(), wanted.parameterCount() - last).asType(wanted);
    } else if (!((GuestMethodType) (Object) type)
        .isConvertibleTo((GuestMethodType) (Object) wanted)) {
      throw new WrongMethodTypeException("cannot convert " + this + " to " + wanted);
    }
    return converted(wanted, false);
  }

  @Added
  GuestHandle converted(MethodType wanted, boolean isExplicit) {
    return new GuestHandle(
        wanted,
        given -> {
          @Nullable Object[] arguments = new Object[given.length];
          for (int i = 0; i < given.length; i++) {
            arguments[i] =
                Boxes.converted(
                    given[i], wanted.parameterType(i), type.parameterType(i), isExplicit);
          }
          return Boxes.converted(
              call(arguments), type.returnType(), wanted.returnType(), isExplicit);
        });
  }

  public GuestHandle bindTo(@Nullable Object receiver) {
    require(
        type.parameterCount() > 0 && !type.parameterType(0).isPrimitive(),
        "no leading reference parameter");
    return GuestHandles.insertArguments(this, 0, new Object[] {receiver});
  }

  public GuestHandle asSpreader(Class<?> array, int length) {
    return asSpreader(type.parameterCount() - length, array, length);
  }

  public GuestHandle asSpreader(int position, Class<?> array, int length) {
    require(
        array.isArray()
            && position >= 0
            && length >= 0
            && length <= type.parameterCount() - position,
        "the array does not fit the parameters");
    MethodType without = type.dropParameterTypes(position, position + length);
    GuestHandle target =
        asFixedArity()
            .asType(
                without.insertParameterTypes(
                    position, Collections.nCopies(length, array.getComponentType())));
    return new GuestHandle(
        without.insertParameterTypes(position, array),
        given -> {
          require(
              (length == 0 && given[position] == null)
                  || Array.getLength(given[position]) == length,
              "the array has the wrong length");
          @Nullable Object[] elements = new Object[length];
          for (int i = 0; i < length; i++) {
            elements[i] = Array.get(given[position], i);
          }
          return target.call(spliced(given, position, 1, elements));
        });
  }

  public GuestHandle asCollector(Class<?> array, int length) {
    return asCollector(type.parameterCount() - 1, array, length);
  }

  public GuestHandle asCollector(int position, Class<?> array, int length) {
    require(
        array.isArray()
            && position >= 0
            && position < type.parameterCount()
            && length >= 0
            && length < MOST_ARGUMENTS
            && type.parameterType(position).isAssignableFrom(array),
        "the array does not fit the parameter");
    return new GuestHandle(
        type.dropParameterTypes(position, position + 1)
            .insertParameterTypes(position, Collections.nCopies(length, array.getComponentType())),
        given -> {
          Object collected = Array.newInstance(array.getComponentType(), length);
          for (int i = 0; i < length; i++) {
            Array.set(collected, i, given[position + i]);
          }
          return call(spliced(given, position, length, new Object[] {collected}));
        });
  }

  public GuestHandle asVarargsCollector(Class<?> array) {
    require(
        array.isArray() && type.lastParameterType().isAssignableFrom(array),
        "the array does not fit the parameter");
    return new GuestHandle(type.changeParameterType(type.parameterCount() - 1, array), body, true);
  }

  public GuestHandle withVarargs(boolean wanted) {
    return wanted ? asVarargsCollector(type.lastParameterType()) : asFixedArity();
  }

  public boolean isVarargsCollector() {
    return isVarargs;
  }

  public GuestHandle asFixedArity() {
    return isVarargs ? new GuestHandle(type, body) : this;
  }

  @Override
  public String toString() {
    return "MethodHandle" + type;
  }
}
