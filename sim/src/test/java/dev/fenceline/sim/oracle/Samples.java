package dev.fenceline.sim.oracle;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Edge values of any type, from a seed. It uses little of the JDK, since that is on trial. */
final class Samples {
  private static final Class<?>[] ELEMENTS = {
    boolean.class,
    byte.class,
    char.class,
    short.class,
    int.class,
    long.class,
    float.class,
    double.class,
    String.class,
    Object.class
  };
  private static final Class<?>[] CLASSES = {
    void.class,
    int.class,
    long.class,
    Integer.class,
    String.class,
    Object.class,
    int[].class,
    Object[].class,
    Exhibit.class,
    Exhibit.Pair.class,
    Exhibit.Colour.class,
    Exhibit.Shape.class,
    Exhibit.Mark.class,
    IllegalStateException.class
  };
  private static final int[] INTS = {
    0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 8, 9, 17, -1, Integer.MIN_VALUE, Integer.MAX_VALUE
  };
  private static final long[] LONGS = {0, 1, 2, -1, 1L << 32, Long.MIN_VALUE, Long.MAX_VALUE};
  private static final double[] DOUBLES = {
    0, -0.0, 1, -1.5, 0.1, 1e30, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY
  };
  private static final char[] CHARS = {'a', 'B', '1', 0, 0xE9, 0x20AC, 0xD83D, 0xFFFF};
  private static final String[] TEXTS = {
    "",
    "a",
    "ab",
    "-12",
    "%s",
    "caf\u00e9",
    "\u20ac\ud83d\ude00",
    " Two words\n",
    "java.lang.String"
  };
  private static final String[] MEMBERS = {"twice", "name", "count", "fixed", "total", "absent"};
  private static final int[] LENGTHS = {0, 1, 3, 9, 17};

  private long state;

  /** What one call's arrays and objects are mostly made of, so that they fit each other. */
  private Class<?> element = int.class;

  private int length;

  private final int largest;

  Samples(long seed, int largest) {
    this.largest = largest;
    state = seed;
  }

  private int below(int bound) {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return (int) ((state >>> 33) % bound);
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[below(options.length)];
  }

  /** Returns one call's receiver and arguments. */
  Object[] forCall(Class<?>[] types, boolean namesMembers) throws ReflectiveOperationException {
    element = pick(ELEMENTS);
    length = LENGTHS[below(LENGTHS.length)];
    Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      if (namesMembers && types[i] == String.class) {
        values[i] = pick(MEMBERS);
      } else if (namesMembers && types[i] == Class.class && i == 1 && below(8) > 0) {
        values[i] = Exhibit.class;
      } else if (types[i].isPrimitive() || i == 0 || below(16) > 0) {
        values[i] = of(types[i]);
      }
    }
    return values;
  }

  /** Returns arguments that a method is likely to accept. */
  static Object[] plain(Class<?>[] types) {
    Object[] values = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      Class<?> type = types[i];
      if (type == int.class || type == long.class || type == Integer.class) {
        values[i] = i + 1;
      } else if (type.isPrimitive()) {
        values[i] = Array.get(Array.newInstance(type, 1), 0);
      } else if (type.isArray()) {
        values[i] = Array.newInstance(type.getComponentType(), 3);
      } else if (type.isAssignableFrom(String.class)) {
        values[i] = "s" + i;
      } else if (type == Exhibit.class) {
        values[i] = new Exhibit();
      }
    }
    return values;
  }

  @SuppressWarnings({"UnnecessaryStringBuilder", "JdkObsolete"})
  private Object of(Class<?> type) throws ReflectiveOperationException {
    if (type.isPrimitive()) {
      return primitive(type);
    } else if (type.isArray()) {
      return arrayOf(type.getComponentType());
    } else if (type == Object.class) {
      Class<?> kind = below(4) == 0 ? pick(ELEMENTS) : element;
      return below(5) < 2 ? arrayOf(kind) : below(3) == 0 ? new Exhibit() : leaf(kind);
    } else if (type.isEnum()) {
      return pick(type.getEnumConstants());
    } else if (type == Class.class) {
      return pick(CLASSES);
    } else if (type == MethodType.class) {
      return pick(
          handle().type(),
          methodType(String.class),
          methodType(void.class),
          methodType(int.class, int.class),
          methodType(Object.class, pick(ELEMENTS)));
    } else if (type == MethodHandle.class) {
      return handle();
    } else if (type == Field.class) {
      return Exhibit.class.getDeclaredField(pick(Exhibit.FIELDS));
    } else if (type == Method.class) {
      return pick(
          Exhibit.class.getDeclaredMethod("twice", int.class),
          Exhibit.class.getDeclaredMethod("name"),
          Object.class.getMethod("equals", Object.class));
    } else if (type == Constructor.class) {
      return pick(
          Exhibit.class.getDeclaredConstructor(),
          String.class.getConstructor(char[].class),
          Number.class.getConstructor(),
          Exhibit.Pair.class.getDeclaredConstructors()[0]);
    } else if (type == ByteBuffer.class) {
      ByteBuffer buffer = below(2) == 0 ? ByteBuffer.allocate(24) : ByteBuffer.allocateDirect(24);
      return buffer
          .put((byte[]) arrayOf(byte.class))
          .position(below(3))
          .order(pick(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN));
    }
    for (Object candidate :
        new Object[] {
          pick(TEXTS),
          new StringBuilder(pick(TEXTS)),
          new StringBuffer(pick(TEXTS)),
          primitive(int.class),
          primitive(long.class),
          primitive(float.class),
          primitive(double.class),
          Locale.ROOT,
          ByteOrder.LITTLE_ENDIAN,
          TimeUnit.NANOSECONDS,
          new ArrayList<>(Arrays.asList(int.class, String.class))
        }) {
      if (type.isInstance(candidate)) {
        return candidate;
      }
    }
    return type == Charset.class ? pick(StandardCharsets.UTF_8, StandardCharsets.UTF_16) : null;
  }

  private Object leaf(Class<?> type) {
    return type.isPrimitive() ? primitive(type) : pick(TEXTS);
  }

  private Object primitive(Class<?> type) {
    int whole = Math.max(-largest - 1, Math.min(largest, INTS[below(INTS.length)]));
    double real = DOUBLES[below(DOUBLES.length)];
    return switch (type.getName()) {
      case "boolean" -> below(2) == 0;
      case "byte" -> (byte) (whole ^ (whole >> 24));
      case "char" -> CHARS[below(CHARS.length)];
      case "short" -> (short) (whole ^ (whole >> 16));
      case "int" -> whole;
      case "long" -> LONGS[below(LONGS.length)];
      case "float" -> (float) real;
      default -> real;
    };
  }

  /** One call's arrays are equal, or nearly, since that is what a comparison can get wrong. */
  private Object arrayOf(Class<?> component) throws ReflectiveOperationException {
    boolean isFlat = component.isPrimitive() || component.isAssignableFrom(String.class);
    int size = component == Object.class || !isFlat ? below(3) : length;
    Object array = Array.newInstance(component, size);
    Samples alike = new Samples(length, largest);
    int odd = below(2 * size + 1);
    for (int i = 0; i < size; i++) {
      Object usual = isFlat ? alike.leaf(component) : of(component);
      Array.set(
          array,
          i,
          isFlat && i == odd ? leaf(component == Object.class ? element : component) : usual);
    }
    return array;
  }

  private MethodHandle handle() throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    return switch (below(8)) {
      case 0, 1 -> lookup.findStatic(Exhibit.class, "twice", methodType(int.class, int.class));
      case 2 ->
          lookup.findStatic(Integer.class, "sum", methodType(int.class, int.class, int.class));
      case 3 -> lookup.findVirtual(String.class, "length", methodType(int.class));
      case 4 -> lookup.findStatic(Exhibit.class, "isOdd", methodType(boolean.class, int.class));
      case 5 -> lookup.findStatic(Exhibit.class, "refuse", methodType(void.class, int.class));
      case 6 -> lookup.findStatic(Arrays.class, "asList", methodType(List.class, Object[].class));
      default -> lookup.findStatic(String.class, "valueOf", methodType(String.class, long.class));
    };
  }
}
