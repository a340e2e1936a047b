package dev.fenceline.sim.jdk.reflect;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts the boxed values that reflection and method handles pass around. */
public final class Boxes {
  /** Each type of number, from the narrowest. */
  private static final List<Class<?>> NUMBERS =
      List.of(byte.class, short.class, int.class, long.class, float.class, double.class);

  private static final List<Class<?>> BOXES =
      List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

  private Boxes() {}

  /** Returns a box of a primitive type with this value, or null if that would not be widening. */
  static @Nullable Object widened(@Nullable Object box, Class<?> type) {
    if (box instanceof Boolean || type == boolean.class || type == char.class) {
      return (box instanceof Boolean
              ? type == boolean.class
              : box instanceof Character && type == char.class)
          ? box
          : null;
    }
    int rank = box instanceof Character ? 2 : box == null ? -1 : BOXES.indexOf(box.getClass());
    if (box == null || rank < 0 || rank > NUMBERS.indexOf(type)) {
      return null;
    }
    return box.getClass() == BOXES.get(NUMBERS.indexOf(type)) ? box : cast(box, type);
  }

  /** Converts as a cast does. A boolean is a number's lowest bit. */
  static Object cast(Object box, Class<?> type) {
    Number number =
        box instanceof Boolean flag
            ? (Number) (flag ? 1 : 0)
            : box instanceof Character letter ? (Number) (int) letter : (Number) box;
    if (type == boolean.class) {
      return (number.byteValue() & 1) != 0;
    } else if (type == char.class) {
      return (char) number.intValue();
    }
    return switch (NUMBERS.indexOf(type)) {
      case 0 -> (Object) number.byteValue();
      case 1 -> (Object) number.shortValue();
      case 2 -> (Object) number.intValue();
      case 3 -> (Object) number.longValue();
      case 4 -> (Object) number.floatValue();
      default -> (Object) number.doubleValue();
    };
  }

  /**
   * Returns a primitive in the box that {@code valueOf} gives, for a program that may compare it.
   */
  static @Nullable Object shown(@Nullable Object value, Class<?> type) {
    return value != null && type.isPrimitive() ? cast(value, type) : value;
  }

  public static @Nullable Object zero(Class<?> type) {
    return type.isPrimitive() && type != void.class ? cast(0, type) : null;
  }

  /** Converts an argument as reflection does. */
  static @Nullable Object argument(@Nullable Object value, Class<?> type) {
    Object converted = type.isPrimitive() ? widened(value, type) : value;
    if (converted == null ? type.isPrimitive() : !type.isPrimitive() && !type.isInstance(value)) {
      throw new IllegalArgumentException("argument type mismatch");
    }
    return converted;
  }

  /** Converts as {@code asType} does, or {@code explicitCastArguments}. */
  public static @Nullable Object converted(
      @Nullable Object value, Class<?> from, Class<?> to, boolean isExplicit) {
    if (from == to) {
      return value;
    } else if (from == void.class || to == void.class || (isExplicit && value == null)) {
      return zero(to);
    } else if (!to.isPrimitive()) {
      return isExplicit && to.isInterface() ? value : to.cast(shown(value, from));
    }
    Object box = isExplicit ? cast(requireNonNull(value), to) : widened(requireNonNull(value), to);
    if (box == null) {
      throw new ClassCastException("Cannot convert " + value.getClass().getName() + " to " + to);
    }
    return box;
  }
}
