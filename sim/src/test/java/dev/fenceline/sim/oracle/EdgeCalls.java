package dev.fenceline.sim.oracle;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Calls each public method of a class with edge values. It runs the same on either JVM. */
enum EdgeCalls {
  ARRAYS(Arrays.class, "parallel.*|spliterator|.*[hH]ashCode|toString|deepToString|asList"),
  SYSTEM(System.class, "(?!arraycopy|lineSeparator).*"),
  STRING(String.class, "describeConstable|indent"),
  BUILDER(StringBuilder.class, ""),
  INTEGER(Integer.class, ""),
  LONG(Long.class, ""),
  FLOAT(Float.class, ""),
  DOUBLE(Double.class, ""),
  STRICT_MATH(StrictMath.class, "random"),
  BUFFER(ByteBuffer.class, "allocateDirect|align.*"),
  CRC(CRC32.class, "", CRC32::new),
  ADLER(Adler32.class, "", Adler32::new),
  ARRAY(Array.class, ""),
  FIELD(Field.class, "hashCode"),
  METHOD(Method.class, ""),
  CONSTRUCTOR(Constructor.class, ""),
  CLASS(Class.class, "getSigners|cast"),
  TYPE(MethodType.class, "hashCode"),
  HANDLE(MethodHandle.class, "invoke|invokeExact|describeConstable"),
  HANDLES(
      MethodHandles.class,
      "dropArgumentsToMatch|loop|.*Loop|tableSwitch|.*Coordinates?|filterValue|varHandle.*|classData.*|reflectAs"),
  LOOKUP(
      MethodHandles.Lookup.class,
      "define.*|revealDirect|.*Modes?|has.*|previous.*|toString",
      () -> MethodHandles.lookup()),
  RANDOM(Random.class, "ints|longs|doubles|from", () -> new Random(7)),
  SPLITTABLE(SplittableRandom.class, "ints|longs|doubles|splits", () -> new SplittableRandom(7)),
  ATOMIC_INT(AtomicInteger.class, "weak.*", AtomicInteger::new),
  ATOMIC_LONG(AtomicLong.class, "weak.*", AtomicLong::new),
  ATOMIC_BOOLEAN(AtomicBoolean.class, "weak.*", AtomicBoolean::new),
  ATOMIC_LONGS(AtomicLongArray.class, "weak.*", () -> new AtomicLongArray(3)),
  LOCK(ReentrantLock.class, "toString", ReentrantLock::new),
  READ_WRITE_LOCK(ReentrantReadWriteLock.class, "toString", ReentrantReadWriteLock::new),
  READ_LOCK(
      ReentrantReadWriteLock.ReadLock.class,
      "toString",
      () -> new ReentrantReadWriteLock().readLock()),
  WRITE_LOCK(
      ReentrantReadWriteLock.WriteLock.class,
      "toString",
      () -> new ReentrantReadWriteLock(true).writeLock()),
  SEMAPHORE(Semaphore.class, "toString", () -> new Semaphore(Integer.MAX_VALUE)),
  LATCH(CountDownLatch.class, "toString", () -> new CountDownLatch(0)),
  THREAD(
      Thread.class,
      "getStackTrace|sleep|start.*|stop|suspend|resume|count.*|.*Id|getAll.*|dumpStack|enumerate|activeCount|toString|setDefault.*|interrupted|of.*",
      () -> new Thread("one"));

  /** Whether these run out of memory depends on the heap. */
  private static final List<String> ALLOCATING =
      List.of(
          "copyOf",
          "copyOfRange",
          "repeat",
          "ensureCapacity",
          "setLength",
          "allocate",
          "newInstance");

  /** Many more would make a class's transcript too long for one check. */
  private static final int ROUNDS = 6;

  private final Class<?> type;

  /**
   * Those that wait, that depend on identities or on chance, or that the checker refuses by name.
   */
  private final String leftOut;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Supplier<?> receivers;

  EdgeCalls(Class<?> type, String leftOut) {
    this(type, leftOut, null);
  }

  EdgeCalls(Class<?> type, String leftOut, Supplier<?> receivers) {
    this.type = type;
    this.leftOut = leftOut;
    this.receivers = receivers;
  }

  SortedSet<String> methodNames() {
    Pattern unwanted = Pattern.compile(leftOut);
    SortedSet<String> names = new TreeSet<>();
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())
          && !unwanted.matcher(method.getName()).matches()) {
        names.add(method.getName());
      }
    }
    return names;
  }

  /** Returns a line for each call of each method with one of these names. */
  String transcript(String names, int seed) throws ReflectiveOperationException {
    List<String> wanted = List.of(names.split(" "));
    SortedMap<String, Method> methods = new TreeMap<>();
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())
          && !method.isBridge()
          && wanted.contains(method.getName())) {
        methods.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
      }
    }
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, Method> each : methods.entrySet()) {
      boolean allocates = ALLOCATING.contains(each.getValue().getName());
      Samples samples =
          new Samples(each.getKey().hashCode() + seed, allocates ? 40 : Integer.MAX_VALUE);
      for (int round = 0; round < ROUNDS; round++) {
        lines.append(call(each.getValue(), samples).replace('\n', ' ')).append('\n');
      }
    }
    return lines.toString();
  }

  private String call(Method method, Samples samples) throws ReflectiveOperationException {
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
    types.add(0, isStatic || receivers != null ? int.class : type);
    Object[] values = samples.forCall(types.toArray(new Class<?>[0]), this == LOOKUP);
    values[0] = isStatic ? null : receivers != null ? receivers.get() : values[0];
    Object[] arguments = Arrays.copyOfRange(values, 1, values.length);
    String before = Rendering.text(values);
    String result = Rendering.resultOf(() -> method.invoke(values[0], arguments));
    if (result.startsWith("throws")
        && EnumSet.of(ARRAY, FIELD, METHOD, TYPE, HANDLE, HANDLES, LOOKUP).contains(this)) {
      result = "throws"; // their arguments are often wrong in several ways, and any may be named
    }
    String after = Rendering.text(values);
    return (method.getName()
        + before
        + " gives "
        + result
        + (after.equals(before) ? "" : " and leaves " + after));
  }
}
