package dev.fenceline.sim.history;

import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.graph.Operation;
import dev.fenceline.sim.jvm.threads.Ending;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The orders in which one execution's operations may be said to have run. */
final class Orders {
  private final Graph graph;
  private final List<Ending.Operation> operations;
  private final int[] threads;
  private final long[] programOrder;

  /** Both lists are by operation. */
  Orders(Graph graph, List<Ending.Operation> operations, int[] threads, long[] programOrder) {
    this.graph = graph;
    this.operations = operations;
    this.threads = threads;
    this.programOrder = programOrder;
  }

  /** Returns, for each operation, those whose last event happens-before its first. */
  List<Long> happensBefore() {
    long[] preceding = programOrder.clone();
    for (int later = 0; later < preceding.length; later++) {
      Event first = firstOf(later);
      for (int earlier = 0; first != null && earlier < preceding.length; earlier++) {
        Event last = lastOf(earlier);
        if (last != null
            && earlier != later
            && last.happensBefore(Objects.requireNonNullElse(loadOf(first), first))) {
          preceding[later] |= 1L << earlier;
        }
      }
    }
    return LongStream.of(preceding).boxed().toList();
  }

  private static @Nullable Event loadOf(Event event) {
    return event.operation.completesUpdate() ? event.load() : null;
  }

  /** Indexes have gaps, so an operation's first and last events may lie inside its span. */
  private @Nullable Event firstOf(int operation) {
    Ending.Operation span = operations.get(operation);
    Event first = null;
    for (int index = span.from(); index < span.to() && first == null; index++) {
      first = graph.at(threads[operation], index);
    }
    return first;
  }

  private @Nullable Event lastOf(int operation) {
    Ending.Operation span = operations.get(operation);
    Event last = lastBelow(threads[operation], span.to());
    return last == null || last.operation.index < span.from() ? null : last;
  }

  /**
   * Returns, for each operation, those that must have begun before it ends, in every interleaving
   * of this sequentially consistent execution.
   */
  List<Long> begunByEnd() {
    long[] known = new long[graph.size()];
    Arrays.fill(known, -1);
    long[] begun = new long[operations.size()];
    for (int operation = 0; operation < begun.length; operation++) {
      Event last = lastOf(operation);
      begun[operation] =
          programOrder[operation] | 1L << operation | (last == null ? 0 : begunBy(last, known));
    }
    return LongStream.of(begun).boxed().toList();
  }

  private long begunBy(@Nullable Event event, long[] known) {
    if (event == null || event.isInitial()) {
      return 0;
    }
    if (known[event.stamp()] < 0) {
      Operation operation = event.operation;
      long begun = containing(operation);
      begun |= begunBy(lastBelow(operation.thread, operation.index), known);
      if (operation.isLoad()) {
        begun |= begunBy(event.store(), known);
      } else if (operation.isStore()) {
        Event overwritten = graph.history(operation).store(event.position() - 1);
        begun |= begunBy(overwritten, known);
        for (Event load = overwritten.firstReader(); load != null; load = load.nextReader()) {
          begun |= begunBy(load, known);
        }
      }
      known[event.stamp()] = begun;
    }
    return known[event.stamp()];
  }

  private @Nullable Event lastBelow(int thread, int limit) {
    Event last = null;
    for (int index = limit - 1; index >= 0 && last == null; index--) {
      last = graph.at(thread, index);
    }
    return last;
  }

  private long containing(Operation event) {
    for (int operation = 0; operation < threads.length; operation++) {
      Ending.Operation span = operations.get(operation);
      if (threads[operation] == event.thread
          && span.from() <= event.index
          && event.index < span.to()) {
        return 1L << operation;
      }
    }
    return 0;
  }

  /**
   * Returns the real-time orders of all the interleavings that one graph stands for, or at least
   * the strictest of them: for each order in which operations can end, each begins as late as it
   * can.
   */
  static Set<List<Long>> realTime(List<Long> begunByEnd, long[] programOrder) {
    Set<List<Long>> orders = new LinkedHashSet<>();
    endNext(begunByEnd, programOrder, new long[programOrder.length], 0, 0, orders);
    return orders;
  }

  private static void endNext(
      List<Long> begunByEnd,
      long[] programOrder,
      long[] preceding,
      long begun,
      long ended,
      Set<List<Long>> orders) {
    if (Long.bitCount(ended) == preceding.length) {
      orders.add(LongStream.of(preceding).boxed().toList());
    }
    for (int next = 0; next < preceding.length; next++) {
      long beginning = begunByEnd.get(next) & ~begun;
      boolean possible = (ended >>> next & 1) == 0;
      for (long rest = beginning; possible && rest != 0; rest &= rest - 1) {
        int operation = Long.numberOfTrailingZeros(rest);
        possible = (programOrder[operation] & ~ended) == 0;
        preceding[operation] = ended;
      }
      if (possible) {
        endNext(begunByEnd, programOrder, preceding, begun | beginning, ended | 1L << next, orders);
      }
    }
  }
}
