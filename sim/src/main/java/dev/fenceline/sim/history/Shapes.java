package dev.fenceline.sim.history;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates the threads of scenarios from an alphabet of operations. */
public final class Shapes {
  private static final int MOST_SCENARIOS = 100_000;

  private Shapes() {}

  /** Returns every choice of threads, leaving out those that only swap two threads. */
  public static List<List<List<Invocation>>> all(
      int threads, int length, List<Invocation> alphabet) {
    check(threads, length, alphabet);
    return tuples(tuples(alphabet, length, false), threads, true);
  }

  public static List<List<List<Invocation>>> sampled(
      int threads, int length, List<Invocation> alphabet, int count, long seed) {
    check(threads, length, alphabet);
    if (count < 1 || count > MOST_SCENARIOS) {
      throw new IllegalArgumentException(
          "the count must be from 1 to " + MOST_SCENARIOS + ", but is " + count);
    }
    Random random = new Random(seed);
    Supplier<List<Invocation>> thread =
        () -> random.ints(length, 0, alphabet.size()).mapToObj(alphabet::get).toList();
    return Stream.generate(() -> Stream.generate(thread).limit(threads).toList())
        .limit(count)
        .toList();
  }

  private static void check(int threads, int length, List<Invocation> alphabet) {
    if (threads < 1 || length < 1 || alphabet.isEmpty()) {
      throw new IllegalArgumentException(
          "a scenario needs at least one thread, and one operation for it");
    }
  }

  private static <T> List<List<T>> tuples(List<T> items, int length, boolean sorted) {
    List<List<Integer>> tuples = List.of(List.of());
    for (int i = 0; i < length; i++) {
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      IntStream.range(
                              sorted && !tuple.isEmpty() ? tuple.get(tuple.size() - 1) : 0,
                              items.size())
                          .mapToObj(
                              next -> Stream.concat(tuple.stream(), Stream.of(next)).toList()))
              .limit(MOST_SCENARIOS + 1L)
              .toList();
      if (tuples.size() > MOST_SCENARIOS) {
        throw new IllegalArgumentException(
            "that makes more than " + MOST_SCENARIOS + " scenarios; sample them instead");
      }
    }
    return tuples.stream().map(tuple -> tuple.stream().map(items::get).toList()).toList();
  }
}
