package dev.fenceline.sim;

import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Single-threaded programs that between them use every kind of instruction and much of the JDK. */
public final class Programs {
  private Programs() {}

  @SuppressWarnings("NarrowCalculation") // overflow is the point
  public static Object integers() {
    long hash = 0;
    long[] samples = {
      1, -1, 7, -33, 65, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE
    };
    for (long a : samples) {
      for (long b : samples) {
        int x = (int) a;
        int y = (int) b;
        long[] results = {
          x + y,
          x - y,
          x * y,
          x / y,
          x % y,
          -x,
          x << y,
          x >> y,
          x >>> y,
          x & y,
          x | y,
          x ^ y,
          a + b,
          a - b,
          a * b,
          a / b,
          a % b,
          -a,
          a << y,
          a >> y,
          a >>> y,
          a & b,
          a | b,
          a ^ b,
          (byte) x,
          (char) x,
          (short) x,
          Long.compare(a, b),
          x <= y ? 1 : 0,
          x > y ? 1 : 0,
          x++,
          x
        };
        hash = 31 * hash + Arrays.hashCode(results);
      }
    }
    return hash;
  }

  public static Object reals() {
    long hash = 0;
    double[] samples = {0.0, -0.0, 0.1, -2.5, 3e38, 1e300, Double.NaN, Double.NEGATIVE_INFINITY};
    for (double a : samples) {
      for (double b : samples) {
        float x = (float) a;
        float y = (float) b;
        double[] results = {
          x + y,
          x - y,
          x * y,
          x / y,
          x % y,
          -x,
          a + b,
          a - b,
          a * b,
          a / b,
          a % b,
          -a,
          (int) x,
          (float) (long) x,
          (float) (int) a,
          (double) (long) a,
          Math.sqrt(a),
          Math.max(x, y),
          x < y ? 1 : 0,
          x > y ? 1 : 0,
          a <= b ? 1 : 0,
          a >= b ? 1 : 0,
          a == b ? 1 : 0
        };
        hash = 31 * hash + Arrays.hashCode(results);
      }
    }
    return hash + " " + samples[2] + " " + (float) samples[3];
  }

  public static Object arrays() {
    long[][] grid = new long[2][3];
    long kept = grid[1][2] += 5;
    int[] numbers = {5, 3, 1, 4, 2};
    int before = numbers[0]++;
    int[] copy = numbers.clone();
    System.arraycopy(copy, 0, copy, 1, 4);
    Arrays.sort(numbers);
    byte[] bytes = {(byte) 200};
    char[] chars = {'é', '√'};
    return List.of(
        Arrays.deepToString(grid),
        kept,
        before,
        Arrays.toString(copy),
        Arrays.toString(numbers),
        bytes[0],
        new String(chars),
        Arrays.equals(numbers, copy));
  }

  public static Object strings() {
    String text = "a,b;" + 1 + 'c' + 2L + true + null + (byte) -1;
    int found =
        switch (text.substring(0, 1)) {
          case "a" -> 1;
          case "b" -> 2;
          default -> 3;
        };
    return List.of(
        text,
        found,
        text.indexOf(';'),
        String.join("|", text.split(",", -1)),
        text.hashCode(),
        String.format(Locale.ROOT, "%03d %s %.1f", 7, List.of(1), 0.25),
        Integer.parseInt("-12"),
        new StringBuilder("√x").reverse(),
        text.toUpperCase(Locale.ROOT),
        Integer.toHexString(-1),
        text.replace("b", "BB"));
  }

  public static Object collections() {
    Map<String, List<Integer>> groups = new TreeMap<>();
    for (int i = 0; i < 20; i++) {
      groups.computeIfAbsent("k" + i % 3, key -> new ArrayList<>()).add(i);
    }
    Map<TimeUnit, Integer> byUnit =
        new EnumMap<>(Map.of(TimeUnit.DAYS, 1, TimeUnit.valueOf("SECONDS"), 2));
    return List.of(
        groups,
        byUnit,
        new HashMap<>(groups),
        new PriorityQueue<>(List.of(3, 1, 2)).poll(),
        groups.values().stream()
            .flatMap(List::stream)
            .filter(i -> i > 15)
            .sorted()
            .map(String::valueOf)
            .collect(joining("+")),
        EnumSet.of(TimeUnit.HOURS),
        new Random(1).nextInt(100),
        BigInteger.TWO.pow(70));
  }

  public static Object objects() {
    record Pair(int number, double real, String name) {}
    interface Greeter {
      default String greet() {
        return "hello";
      }
    }
    interface Loud extends Greeter {
      @Override
      default String greet() {
        return Greeter.super.greet() + "!";
      }
    }
    class Both implements Greeter, Loud {}
    Pair pair = new Pair(1, 0.5, "x");
    Function<Integer, Long> widen = Long::valueOf;
    Supplier<List<String>> create = ArrayList::new;
    long captured = pair.number();
    IntToLongFunction add = x -> x + captured;
    Greeter greeter = new Both();
    return List.of(
        pair,
        pair.hashCode(),
        pair.equals(new Pair(1, 0.5, "x")),
        pair.equals(new Pair(1, 0.5, "y")),
        greeter.greet(),
        widen.apply(3),
        create.get(),
        add.applyAsLong(2),
        int[].class.getName(),
        greeter instanceof Loud);
  }

  @SuppressWarnings({"ConstantOverflow", "ArrayStoreException", "InfiniteRecursion"})
  public static Object exceptions() {
    Object[] strings = new String[1];
    int[] zero = {0};
    class Abyss implements Callable<Object> {
      @Override
      public Object call() {
        return call();
      }
    }
    List<Callable<Object>> faults =
        List.of(
            () -> 1 / zero[0],
            () -> zero[1],
            () -> strings[0].toString(),
            () -> strings[0] = 1,
            () -> new int[zero[0] - 1],
            () -> (Integer) (Object) strings,
            () -> Integer.parseInt("x"),
            new Abyss(),
            () -> {
              strings.notifyAll();
              return null;
            });
    List<String> thrown = new ArrayList<>();
    for (Callable<Object> fault : faults) {
      try {
        thrown.add("returned " + fault.call());
      } catch (Exception | StackOverflowError e) {
        thrown.add(e.getClass().getSimpleName());
      } finally {
        thrown.add(";");
      }
    }
    return thrown;
  }

  public static Object handles() throws ReflectiveOperationException {
    class Fields {
      static short shared;
      long wide;
      float real;
      Object any;
    }
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    VarHandle wide = lookup.findVarHandle(Fields.class, "wide", long.class);
    VarHandle real = lookup.unreflectVarHandle(Fields.class.getDeclaredField("real"));
    VarHandle any = lookup.findVarHandle(Fields.class, "any", Object.class);
    VarHandle shared = lookup.findStaticVarHandle(Fields.class, "shared", short.class);
    VarHandle bytes = MethodHandles.arrayElementVarHandle(byte[].class);
    Fields fields = new Fields();
    byte[] array = {127};
    wide.setRelease(fields, 1);
    any.set(fields, 5);
    List<Object> seen =
        List.of(
            wide.getAndAdd(fields, Integer.valueOf(2)),
            wide.getAndBitwiseXorAcquire(fields, 6L),
            real.getAndAdd(fields, 0.5f),
            wide.compareAndExchangeRelease(fields, 5, 9),
            shared.getAndSet((short) -3),
            bytes.getAndAdd(array, 0, (byte) 1),
            (int) any.getOpaque(fields),
            Fields.class.getDeclaredField("wide").getLong(fields),
            Math.class.getMethod("max", int.class, int.class).invoke(null, 1, 2));
    return List.of(seen, fields.wide, fields.real, fields.any, Fields.shared, array[0]);
  }
}
