package dev.fenceline.sim.jdk.reflect;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The natives of {@code Array}. */
@Overlay("java.lang.reflect.Array")
@SuppressWarnings("UnusedMethod") // the JDK is the caller
final class GuestArray {
  private GuestArray() {}

  private static Object multiNewArray(Class<?> component, int[] lengths) {
    if (lengths.length == 0) {
      throw new IllegalArgumentException("there are no dimensions");
    }
    for (int length : lengths) {
      if (length < 0) {
        throw new NegativeArraySizeException(Integer.toString(length));
      }
    }
    if (component == void.class) {
      throw new IllegalArgumentException("no array is of void");
    }
    Class<?> row = component;
    for (int i = 1; i < lengths.length; i++) {
      row = row.arrayType();
    }
    Object array = Array.newInstance(row, lengths[0]);
    for (int i = 0; lengths.length > 1 && i < lengths[0]; i++) {
      set(array, i, multiNewArray(component, Arrays.copyOfRange(lengths, 1, lengths.length)));
    }
    return array;
  }

  static @Nullable Object get(Object array, int index) {
    return MethodHandles.arrayElementVarHandle(array.getClass()).get(array, index);
  }

  static void set(Object array, int index, @Nullable Object value) {
    MethodHandles.arrayElementVarHandle(array.getClass())
        .set(array, index, Boxes.argument(value, array.getClass().getComponentType()));
  }

  @Added
  private static Object ofPrimitives(Object array) {
    if (array instanceof Object[]) {
      throw new IllegalArgumentException("the array is not of a primitive type");
    }
    return array;
  }

  static boolean getBoolean(Object array, int index) {
    return (Boolean) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), boolean.class));
  }

  static void setBoolean(Object array, int index, boolean value) {
    set(ofPrimitives(array), index, value);
  }

  static char getChar(Object array, int index) {
    return (Character) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), char.class));
  }

  static void setChar(Object array, int index, char value) {
    set(ofPrimitives(array), index, value);
  }

  static byte getByte(Object array, int index) {
    return (Byte) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), byte.class));
  }

  static void setByte(Object array, int index, byte value) {
    set(ofPrimitives(array), index, value);
  }

  static short getShort(Object array, int index) {
    return (Short) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), short.class));
  }

  static void setShort(Object array, int index, short value) {
    set(ofPrimitives(array), index, value);
  }

  static int getInt(Object array, int index) {
    return (Integer) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), int.class));
  }

  static void setInt(Object array, int index, int value) {
    set(ofPrimitives(array), index, value);
  }

  static long getLong(Object array, int index) {
    return (Long) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), long.class));
  }

  static void setLong(Object array, int index, long value) {
    set(ofPrimitives(array), index, value);
  }

  static float getFloat(Object array, int index) {
    return (Float) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), float.class));
  }

  static void setFloat(Object array, int index, float value) {
    set(ofPrimitives(array), index, value);
  }

  static double getDouble(Object array, int index) {
    return (Double) requireNonNull(Boxes.argument(get(ofPrimitives(array), index), double.class));
  }

  static void setDouble(Object array, int index, double value) {
    set(ofPrimitives(array), index, value);
  }
}
