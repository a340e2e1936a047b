package dev.fenceline.sim.history;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Operations on one fresh object.
 *
 * @param parts the main thread's before the others start, then each other thread's, and then the
 *     main thread's after they end
 */
public record Scenario(List<List<Invocation>> parts) {
  /** So that a set of operations fits in a long. */
  private static final int MOST_OPERATIONS = 64;

  public Scenario {
    if (parts.stream().mapToInt(List::size).sum() > MOST_OPERATIONS) {
      throw new IllegalArgumentException(
          "a scenario may have at most " + MOST_OPERATIONS + " operations");
    }
  }

  public static Scenario of(
      List<Invocation> before, List<List<Invocation>> threads, List<Invocation> after) {
    return new Scenario(
        Stream.of(List.of(before), threads, List.of(after)).flatMap(List::stream).toList());
  }

  int threads() {
    return parts.size() - 2;
  }

  /** An operation's number is its place in this list. */
  List<Invocation> operations() {
    return parts.stream().flatMap(List::stream).toList();
  }

  int partOf(int operation) {
    int part = 0;
    for (int rest = operation; rest >= parts.get(part).size(); part++) {
      rest -= parts.get(part).size();
    }
    return part;
  }

  /** Returns, for each operation, the set of those that the scenario itself puts before it. */
  long[] programOrder() {
    long[] before = new long[operations().size()];
    for (int later = 0; later < before.length; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        if (partOf(earlier) == 0 || partOf(earlier) == partOf(later) || partOf(later) > threads()) {
          before[later] |= 1L << earlier;
        }
      }
    }
    return before;
  }

  /** Returns the same operations, all on the main thread. */
  Scenario inSequence() {
    return of(operations(), List.of(), List.of());
  }

  /** Returns each scenario that has one operation fewer. */
  Stream<Scenario> smaller() {
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(
            part ->
                IntStream.range(0, parts.get(part).size()).mapToObj(index -> without(part, index)));
  }

  private Scenario without(int part, int index) {
    List<List<Invocation>> fewer = new ArrayList<>(parts);
    List<Invocation> rest = new ArrayList<>(parts.get(part));
    rest.remove(index);
    fewer.set(part, rest);
    if (rest.isEmpty() && part > 0 && part <= threads()) {
      fewer.remove(part);
    }
    return new Scenario(fewer);
  }

  String nameOf(int part) {
    return part == 0 ? "before" : part > threads() ? "after" : "thread " + part;
  }

  @Override
  public String toString() {
    return IntStream.range(0, parts.size())
        .filter(part -> !parts.get(part).isEmpty())
        .mapToObj(
            part ->
                parts.get(part).stream()
                    .map(Invocation::toString)
                    .collect(joining(" ", nameOf(part) + ": ", "")))
        .collect(joining(" | "));
  }
}
