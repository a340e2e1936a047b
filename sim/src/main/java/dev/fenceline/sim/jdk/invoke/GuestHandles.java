package dev.fenceline.sim.jdk.invoke;

import static dev.fenceline.sim.jdk.invoke.GuestHandle.require;
import static dev.fenceline.sim.jdk.invoke.GuestHandle.spliced;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.reflect.Boxes;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The combinators of method handles, loops and switches aside. */
@Overlay(value = "java.lang.invoke.MethodHandles", replacesState = true)
@SuppressWarnings("UnusedMethod") // the JDK is the caller
final class GuestHandles {
  @Added private static final String MISMATCH = "the handles' types do not match";

  @Added private static final String NO_ARRAY = "the class is not of arrays";

  private GuestHandles() {}

  static GuestHandle constant(Class<?> type, @Nullable Object value) {
    require(type != void.class, "void has no constants");
    Object converted = Boxes.converted(value, Object.class, type, false);
    return new GuestHandle(methodType(type), arguments -> converted);
  }

  static GuestHandle identity(Class<?> type) {
    return new GuestHandle(methodType(type, type), arguments -> arguments[0]);
  }

  static GuestHandle zero(Class<?> type) {
    return empty(methodType(type));
  }

  static GuestHandle empty(MethodType type) {
    return new GuestHandle(type, arguments -> Boxes.zero(type.returnType()));
  }

  static GuestHandle throwException(Class<?> result, Class<? extends Throwable> exception) {
    return new GuestHandle(
        methodType(result, exception.asSubclass(Throwable.class)),
        arguments -> {
          throw (Throwable) requireNonNull(arguments[0]);
        });
  }

  static GuestHandle arrayConstructor(Class<?> array) {
    require(array.isArray(), NO_ARRAY);
    return new GuestHandle(
        methodType(array, int.class),
        arguments -> Array.newInstance(array.getComponentType(), intAt(arguments, 0)));
  }

  static GuestHandle arrayLength(Class<?> array) {
    require(array.isArray(), NO_ARRAY);
    return new GuestHandle(
        methodType(int.class, array), arguments -> Array.getLength(arguments[0]));
  }

  static GuestHandle arrayElementGetter(Class<?> array) {
    require(array.isArray(), NO_ARRAY);
    return new GuestHandle(
        methodType(array.getComponentType(), array, int.class),
        arguments -> Array.get(arguments[0], intAt(arguments, 1)));
  }

  static GuestHandle arrayElementSetter(Class<?> array) {
    require(array.isArray(), NO_ARRAY);
    return new GuestHandle(
        methodType(void.class, array, int.class, array.getComponentType()),
        arguments -> {
          Array.set(arguments[0], intAt(arguments, 1), arguments[2]);
          return null;
        });
  }

  @Added
  private static int intAt(@Nullable Object[] arguments, int index) {
    return (Integer) requireNonNull(arguments[index]);
  }

  static GuestHandle invoker(MethodType type) {
    return new GuestHandle(
        type.insertParameterTypes(0, GuestHandle.class),
        arguments ->
            ((GuestHandle) requireNonNull(arguments[0]))
                .asType(type)
                .call(spliced(arguments, 0, 1)));
  }

  static GuestHandle exactInvoker(MethodType type) {
    return new GuestHandle(
        type.insertParameterTypes(0, GuestHandle.class),
        arguments ->
            Handles.invokeExact(
                (GuestHandle) requireNonNull(arguments[0]),
                type.toMethodDescriptorString(),
                spliced(arguments, 0, 1)));
  }

  static GuestHandle spreadInvoker(MethodType type, int leading) {
    require(leading >= 0, "a count cannot be negative");
    return invoker(type).asSpreader(Object[].class, type.parameterCount() - leading);
  }

  static GuestHandle explicitCastArguments(GuestHandle target, MethodType type) {
    if (type.parameterCount() != target.type().parameterCount()) {
      throw new WrongMethodTypeException("cannot cast " + target + " to " + type);
    }
    return target.converted(type, true);
  }

  static GuestHandle insertArguments(GuestHandle target, int position, @Nullable Object[] given) {
    require(
        position >= 0 && position + given.length <= target.type().parameterCount(),
        "too many values to insert");
    if (given.length == 0) {
      return target;
    }
    @Nullable Object[] values = new Object[given.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Boxes.converted(given[i], Object.class, target.type().parameterType(position + i), false);
    }
    return new GuestHandle(
        target.type().dropParameterTypes(position, position + values.length),
        arguments -> target.call(spliced(arguments, position, 0, values)));
  }

  static GuestHandle dropArguments(GuestHandle target, int position, List<Class<?>> types) {
    require(position >= 0 && position <= target.type().parameterCount(), "no such position");
    int count = types.size();
    if (count == 0) {
      return target;
    }
    return new GuestHandle(
        target.type().insertParameterTypes(position, types),
        arguments -> target.call(spliced(arguments, position, count)));
  }

  static GuestHandle dropArguments(GuestHandle target, int position, Class<?>[] types) {
    return dropArguments(target, position, Arrays.asList(types));
  }

  static GuestHandle dropReturn(GuestHandle target) {
    return target.asFixedArity().asType(target.type().changeReturnType(void.class));
  }

  static GuestHandle permuteArguments(GuestHandle target, MethodType type, int[] given) {
    int[] order = given.clone();
    require(
        order.length == target.type().parameterCount()
            && type.returnType() == target.type().returnType(),
        MISMATCH);
    for (int i = 0; i < order.length; i++) {
      require(type.parameterType(order[i]) == target.type().parameterType(i), MISMATCH);
    }
    return new GuestHandle(
        type,
        arguments -> {
          @Nullable Object[] permuted = new Object[order.length];
          Arrays.setAll(permuted, i -> arguments[order[i]]);
          return target.call(permuted);
        });
  }

  static GuestHandle collectArguments(GuestHandle target, int position, GuestHandle filter) {
    int count = filter.type().parameterCount();
    return new GuestHandle(
        withoutResultOf(filter, target, position)
            .insertParameterTypes(position, filter.type().parameterList()),
        arguments ->
            target.call(
                spliced(arguments, position, count, resultsOf(filter, arguments, position))));
  }

  static GuestHandle foldArguments(GuestHandle target, GuestHandle combiner) {
    return foldArguments(target, 0, combiner);
  }

  static GuestHandle foldArguments(GuestHandle target, int position, GuestHandle combiner) {
    MethodType type = withoutResultOf(combiner, target, position);
    require(beginsWith(type.dropParameterTypes(0, position), combiner.type()), MISMATCH);
    return new GuestHandle(
        type,
        arguments ->
            target.call(spliced(arguments, position, 0, resultsOf(combiner, arguments, position))));
  }

  /**
   * Returns the target's type without the parameter that takes the other handle's result, if any.
   */
  @Added
  private static MethodType withoutResultOf(GuestHandle other, GuestHandle target, int position) {
    Class<?> result = other.type().returnType();
    require(
        position >= 0 && position < target.type().parameterCount() + (result == void.class ? 1 : 0),
        "no such position");
    require(result == void.class || result == target.type().parameterType(position), MISMATCH);
    return target
        .type()
        .dropParameterTypes(position, result == void.class ? position : position + 1);
  }

  /** Calls a handle with as many arguments as it takes, and returns its one result or none. */
  @Added
  private static @Nullable Object[] resultsOf(
      GuestHandle handle, @Nullable Object[] arguments, int from) throws Throwable {
    Object result = callWithSome(handle, arguments, from);
    return handle.type().returnType() == void.class ? new Object[0] : new Object[] {result};
  }

  @Added
  private static @Nullable Object callWithSome(
      GuestHandle handle, @Nullable Object[] arguments, int from) throws Throwable {
    return handle.call(Arrays.copyOfRange(arguments, from, from + handle.type().parameterCount()));
  }

  @Added
  private static boolean beginsWith(MethodType type, MethodType prefix) {
    return prefix.parameterCount() <= type.parameterCount()
        && type.parameterList().subList(0, prefix.parameterCount()).equals(prefix.parameterList());
  }

  static GuestHandle filterArguments(
      GuestHandle target, int position, @Nullable GuestHandle[] filters) {
    require(position + filters.length <= target.type().parameterCount(), "too many filters");
    GuestHandle filtered = target;
    for (int i = filters.length - 1; i >= 0; i--) { // so that the first runs first
      GuestHandle filter = filters[i];
      if (filter != null) {
        require(
            filter.type().parameterCount() == 1 && filter.type().returnType() != void.class,
            MISMATCH);
        filtered = collectArguments(filtered, position + i, filter);
      }
    }
    return filtered;
  }

  static GuestHandle filterReturnValue(GuestHandle target, GuestHandle filter) {
    require(
        filter.type().parameterCount() == (target.type().returnType() == void.class ? 0 : 1),
        MISMATCH);
    return collectArguments(/* target= */ filter, 0, /* filter= */ target);
  }

  static GuestHandle guardWithTest(GuestHandle test, GuestHandle target, GuestHandle fallback) {
    require(
        target.type().equals(fallback.type())
            && test.type().returnType() == boolean.class
            && beginsWith(target.type(), test.type()),
        MISMATCH);
    return new GuestHandle(
        target.type(),
        arguments ->
            ((Boolean) requireNonNull(callWithSome(test, arguments, 0)) ? target : fallback)
                .call(arguments));
  }

  static GuestHandle catchException(
      GuestHandle target, Class<? extends Throwable> exception, GuestHandle handler) {
    require(
        Throwable.class.isAssignableFrom(exception)
            && handler.type().returnType() == target.type().returnType()
            && handler.type().parameterType(0).isAssignableFrom(exception)
            && beginsWith(target.type(), handler.type().dropParameterTypes(0, 1)),
        MISMATCH);
    return new GuestHandle(
        target.type(),
        arguments -> {
          try {
            return target.call(arguments);
          } catch (Throwable thrown) {
            if (!exception.isInstance(thrown)) {
              throw thrown;
            }
            return callWithSome(handler, spliced(arguments, 0, 0, thrown), 0);
          }
        });
  }

  static GuestHandle tryFinally(GuestHandle target, GuestHandle cleanup) {
    Class<?> type = target.type().returnType();
    MethodType full =
        type == void.class ? target.type() : target.type().insertParameterTypes(0, type);
    require(
        cleanup.type().returnType() == type
            && cleanup.type().parameterCount() > (type == void.class ? 0 : 1)
            && Throwable.class.isAssignableFrom(cleanup.type().parameterType(0))
            && beginsWith(full, cleanup.type().dropParameterTypes(0, 1)),
        MISMATCH);
    return new GuestHandle(
        target.type(),
        arguments -> {
          @Nullable Object[] outcome = {null, Boxes.zero(type)};
          try {
            outcome[1] = target.call(arguments);
          } catch (Throwable thrown) {
            outcome[0] = thrown;
          }
          @Nullable Object[] leading = Arrays.copyOf(outcome, type == void.class ? 1 : 2);
          Object result = callWithSome(cleanup, spliced(arguments, 0, 0, leading), 0);
          if (outcome[0] instanceof Throwable thrown) {
            throw thrown;
          }
          return result;
        });
  }
}
