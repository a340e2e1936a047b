package dev.fenceline.sim.jvm.heap;

import org.objectweb.asm.Type;

/** Every value is a long: a number sign-extended, a float or a double as its bits, or an id. */
public final class Values {
  private Values() {}

  public static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  public static float toFloat(long value) {
    return Float.intBitsToFloat((int) value);
  }

  public static double toDouble(long value) {
    return Double.longBitsToDouble(value);
  }

  public static long of(float value) {
    return Float.floatToRawIntBits(value);
  }

  public static long of(double value) {
    return Double.doubleToRawLongBits(value);
  }

  public static long of(boolean value) {
    return value ? 1 : 0;
  }

  public static long narrow(long value, Type type) {
    return narrow(value, type.getSort());
  }

  public static long narrow(long value, int sort) {
    return switch (sort) {
      case Type.BOOLEAN -> value & 1;
      case Type.BYTE -> (byte) value;
      case Type.CHAR -> (char) value;
      case Type.SHORT -> (short) value;
      case Type.INT, Type.FLOAT -> (int) value;
      default -> value;
    };
  }

  public static long add(long left, long right, Type type) {
    return switch (type.getSort()) {
      case Type.FLOAT -> of(toFloat(left) + toFloat(right));
      case Type.DOUBLE -> of(toDouble(left) + toDouble(right));
      default -> narrow(left + right, type);
    };
  }

  /** Returns the size of an array element, with compressed references. */
  public static int bytes(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN, Type.BYTE -> 1;
      case Type.CHAR, Type.SHORT -> 2;
      default -> 4 * type.getSize();
    };
  }

  /** Returns a primitive as an object of the real JVM. */
  public static Object box(long value, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> value != 0;
      case Type.BYTE -> (byte) value;
      case Type.CHAR -> (char) value;
      case Type.SHORT -> (short) value;
      case Type.INT -> (int) value;
      case Type.FLOAT -> toFloat(value);
      case Type.DOUBLE -> toDouble(value);
      default -> value;
    };
  }
}
