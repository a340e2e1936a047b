package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;

/** Makes the same random calls, bad arguments included, on our class and on the JDK's. */
class CallSequenceProperties {
  private static final List<Object> LONGS =
      List.of(0L, 1L, -1L, 2L, Long.MAX_VALUE, Long.MIN_VALUE);
  private static final List<Object> INTS =
      List.of(0, 1, 0, 1, 2, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 238_609_294);

  record Call(int method, long argumentSeed) {}

  @Provide
  Arbitrary<Counterpart> counterparts() {
    return Arbitraries.of(Counterpart.all());
  }

  @Provide
  Arbitrary<List<Call>> calls() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 999).withDistribution(RandomDistribution.uniform()),
            Arbitraries.longs())
        .as(Call::new)
        .list()
        .ofMaxSize(120);
  }

  @Property(seed = "20261218", tries = 2500)
  void everyCallGivesWhatTheJdkGives(
      @ForAll("counterparts") Counterpart pair, @ForAll("calls") List<Call> calls)
      throws ReflectiveOperationException {
    Object ours = pair.ours().get();
    Object theirs = pair.theirs().get();
    List<Method> methods = pair.methods();
    for (Call call : calls) {
      Method method = methods.get(call.method() % methods.size());
      if (wouldBlock(theirs, method)) {
        continue;
      }
      // A weak CAS may fail at will, so compare it with the strong one by retrying both.
      int attempts = method.getName().startsWith("weak") ? 100 : 1;
      assertThat(outcome(ours, pair.ourVersionOf(method), call, attempts))
          .as("%s", method)
          .isEqualTo(outcome(theirs, method, call, attempts));
      if (!(ours instanceof StampedReference || ours instanceof MarkableReference)) {
        assertThat(ours).hasToString(theirs.toString());
      }
    }
  }

  private static boolean wouldBlock(Object target, Method method) {
    return target instanceof BlockingQueue<?> queue
        && method.getExceptionTypes().length > 0
        && (method.getName().matches("put|offer")
            ? queue.remainingCapacity() == 0
            : queue.isEmpty());
  }

  /** Returns the result or the exception's class, and the arguments, which may be holders. */
  private static String outcome(Object target, Method method, Call call, int attempts)
      throws IllegalAccessException {
    Random random = new Random(call.argumentSeed());
    Object[] arguments =
        Stream.of(method.getParameterTypes()).map(type -> pick(candidates(type), random)).toArray();
    Object result = false;
    try {
      for (int i = 0; i < attempts && Objects.equals(result, false); i++) {
        result = method.invoke(target, arguments);
      }
    } catch (InvocationTargetException e) {
      result = e.getCause().getClass();
    }
    Object[] holders =
        Stream.of(arguments).filter(a -> a != null && a.getClass().isArray()).toArray();
    return Arrays.deepToString(new Object[] {contents(result), holders});
  }

  private static Object contents(Object result) {
    List<Object> elements = new ArrayList<>();
    if (result instanceof Iterator<?> iterator) {
      iterator.forEachRemaining(elements::add);
    } else if (result instanceof Spliterator<?> spliterator) {
      elements.add(spliterator.characteristics());
      spliterator.forEachRemaining(elements::add);
    } else if (result instanceof Stream<?> stream) {
      elements.addAll(stream.toList());
    } else {
      elements.add(result);
    }
    return elements.toArray();
  }

  private static Object pick(List<?> candidates, Random random) {
    return candidates.get(random.nextInt(candidates.size()));
  }

  private static List<?> candidates(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "long" -> LONGS;
      case "int" -> INTS;
      case "double" -> List.of(0.0, -0.0, 0.1, -1.5, 1e300, Double.NEGATIVE_INFINITY, Double.NaN);
      case "TimeUnit" -> Arrays.asList(TimeUnit.NANOSECONDS, TimeUnit.DAYS, null);
      case "boolean" -> List.of(true, false);
      case "Object" -> Counterpart.REFERENCES;
      case "int[]" -> Arrays.asList(new int[1], new int[1], new int[0], null);
      case "boolean[]" -> Arrays.asList(new boolean[1], new boolean[1], new boolean[0], null);
      case "Object[]" -> Arrays.asList(new Object[0], Collections.nCopies(200, 0).toArray(), null);
      case "Collection" ->
          Arrays.asList(
              List.of(), new ArrayList<>(), List.of("a"), List.of("a", "b", List.of(1)), null);
      case "LongUnaryOperator" -> Arrays.<LongUnaryOperator>asList(x -> x + 1, x -> 2 / x, null);
      case "LongBinaryOperator" ->
          Arrays.<LongBinaryOperator>asList((x, y) -> x - y, (x, y) -> x / y, null);
      case "UnaryOperator" ->
          Arrays.<UnaryOperator<Object>>asList(x -> "a", Objects::requireNonNull, null);
      case "BinaryOperator" ->
          Arrays.<BinaryOperator<Object>>asList((x, y) -> y, Objects::requireNonNullElse, null);
      case "Predicate" -> Arrays.<Predicate<Object>>asList("a"::equals, x -> false, null);
      case "Consumer" ->
          Arrays.<Consumer<Object>>asList(x -> {}, x -> Objects.checkIndex(1, 0), null);
      case "IntFunction" ->
          Arrays.<IntFunction<Object[]>>asList(Object[]::new, String[]::new, null);
      default -> throw new AssertionError("no arguments of " + type);
    };
  }
}
