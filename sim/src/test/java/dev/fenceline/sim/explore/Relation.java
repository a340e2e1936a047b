package dev.fenceline.sim.explore;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A binary relation on up to 64 events, with the operators of herd's cat language. */
final class Relation {
  private final long[] rows;

  interface Pair {
    boolean test(int from, int to);
  }

  private Relation(long[] rows) {
    this.rows = rows;
  }

  static Relation of(int size, Pair related) {
    long[] rows = new long[size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        rows[from] |= related.test(from, to) ? 1L << to : 0;
      }
    }
    return new Relation(rows);
  }

  boolean has(int from, int to) {
    return (rows[from] >> to & 1) != 0;
  }

  Relation or(Relation... others) {
    long[] union = rows.clone();
    for (Relation other : others) {
      Arrays.setAll(union, from -> union[from] | other.rows[from]);
    }
    return new Relation(union);
  }

  Relation and(Relation other) {
    return of(rows.length, (from, to) -> has(from, to) && other.has(from, to));
  }

  Relation minus(Relation other) {
    return of(rows.length, (from, to) -> has(from, to) && !other.has(from, to));
  }

  /** {@code this ; next ; ...} */
  Relation then(Relation... next) {
    long[] reached = rows;
    for (Relation step : next) {
      long[] further = new long[rows.length];
      for (int from = 0; from < rows.length; from++) {
        for (long via = reached[from]; via != 0; via &= via - 1) {
          further[from] |= step.rows[Long.numberOfTrailingZeros(via)];
        }
      }
      reached = further;
    }
    return new Relation(reached);
  }

  Relation inverse() {
    return of(rows.length, (from, to) -> has(to, from));
  }

  /** {@code this?} */
  Relation optional() {
    return of(rows.length, (from, to) -> from == to || has(from, to));
  }

  /** {@code this+} */
  Relation closure() {
    return leastFixpoint(relation -> relation.then(relation));
  }

  Relation leastFixpoint(UnaryOperator<Relation> more) {
    Relation grown = or(more.apply(this));
    return Arrays.equals(grown.rows, rows) ? this : grown.leastFixpoint(more);
  }

  boolean isIrreflexive() {
    return IntStream.range(0, rows.length).noneMatch(event -> has(event, event));
  }

  boolean isAcyclic() {
    return closure().isIrreflexive();
  }
}
