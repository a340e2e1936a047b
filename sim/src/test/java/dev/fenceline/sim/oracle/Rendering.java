package dev.fenceline.sim.oracle;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.BaseStream;

/** Writes what a call gives in words that do not depend on the JVM that it ran on. */
public final class Rendering {
  private Rendering() {}

  public interface Action {
    void run() throws Throwable;
  }

  public interface Expression {
    Object value() throws Throwable;
  }

  /** Returns the value, or the class of what is thrown: a message is no part of a contract. */
  public static String resultOf(Expression expression) {
    try {
      return text(expression.value());
    } catch (InvocationTargetException e) {
      return "throws " + e.getCause().getClass().getName();
    } catch (Throwable e) {
      return "throws " + e.getClass().getName();
    }
  }

  public static String ending(Action action) {
    return resultOf(
        () -> {
          action.run();
          return "returns";
        });
  }

  public static String lines(Object... values) {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      all.append(i).append(": ").append(text(values[i])).append('\n');
    }
    return all.toString();
  }

  static void record(String result) {
    dev.fenceline.sim.Simulator.outcome(result);
  }

  static String text(Object value) {
    if (value == null || value instanceof String) {
      return (String) (value == null ? "null" : value);
    } else if (value instanceof Double real) {
      return "D" + (real.isNaN() ? "NaN" : Long.toHexString(Double.doubleToRawLongBits(real)));
    } else if (value instanceof Float real) {
      return "F" + (real.isNaN() ? "NaN" : Integer.toHexString(Float.floatToRawIntBits(real)));
    } else if (value instanceof Character letter) {
      return "C" + (int) letter;
    } else if (value instanceof CharSequence) {
      return "text " + value;
    } else if (value instanceof Number) {
      return value.getClass().getSimpleName() + " " + value;
    } else if (value instanceof Class<?> type) {
      return type.getName();
    } else if (value.getClass().isArray()) {
      return elementsOf(value);
    } else if (value instanceof Collection<?> many) {
      return elementsOf(many.toArray());
    } else if (value instanceof Optional<?> one) {
      return "Optional " + text(one.orElse(null));
    } else if (value instanceof BaseStream<?, ?> stream) {
      List<Object> elements = new ArrayList<>();
      stream.iterator().forEachRemaining(elements::add);
      return text(elements);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.capacity()];
      buffer.duplicate().clear().get(bytes);
      return buffer + text(bytes);
    } else if (value instanceof MethodHandle handle) {
      return callOf(handle);
    } else if (value instanceof Boolean
        || value instanceof Enum
        || value instanceof Member
        || value instanceof MethodType) {
      return value.toString();
    }
    return "an object";
  }

  private static String elementsOf(Object array) {
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(array); i++) {
      Object element = Array.get(array, i);
      elements.add(element == array ? "itself" : text(element));
    }
    if (array instanceof Member[] || array instanceof Class[]) {
      Collections.sort(elements); // reflection promises no order
    }
    return array.getClass().getSimpleName() + elements;
  }

  /** A handle is what it does. */
  private static String callOf(MethodHandle handle) {
    Object[] arguments = Samples.plain(handle.type().parameterArray());
    return handle.type()
        + (handle.isVarargsCollector() ? "... " : " ")
        + resultOf(() -> handle.asFixedArity().invokeWithArguments(arguments));
  }
}
