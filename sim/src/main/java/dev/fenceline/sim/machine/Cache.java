package dev.fenceline.sim.machine;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One core's set-associative cache. A line's number is its address without the offset. */
final class Cache {
  enum State {
    MODIFIED,
    EXCLUSIVE,
    SHARED,
    INVALID
  }

  /** One way of one set. */
  static final class Line {
    long number;
    State state = State.INVALID;
    Contents contents = Contents.UNWRITTEN;

    /** Whether its invalidation has been acknowledged, and waits in the queue. */
    boolean doomed;

    private long lastUse;

    boolean isWritable() {
      return state == State.MODIFIED || state == State.EXCLUSIVE;
    }
  }

  private final int ways;
  private final Line[][] sets;
  private long uses;

  Cache(Blueprint blueprint) {
    ways = blueprint.size(Blueprint.Setting.WAYS);
    sets = new Line[blueprint.size(Blueprint.Setting.SETS)][];
    Arrays.fill(sets, new Line[0]); // ways are made as they fill, since most runs touch few
  }

  private int indexOf(long number) {
    return (int) number & (sets.length - 1);
  }

  @Nullable Line find(long number) {
    for (Line line : sets[indexOf(number)]) {
      if (line.number == number && line.state != State.INVALID) {
        return line;
      }
    }
    return null;
  }

  void touch(Line line) {
    line.lastUse = ++uses;
  }

  /** Returns the way that a new line goes into: a free one, or else the least recently used. */
  Line victimFor(long number) {
    Line[] set = sets[indexOf(number)];
    Line victim = null;
    for (Line line : set) {
      if (line.state == State.INVALID) {
        return line;
      }
      victim = victim == null || line.lastUse < victim.lastUse ? line : victim;
    }
    if (victim == null || set.length < ways) {
      victim = new Line();
      sets[indexOf(number)] = Arrays.copyOf(set, set.length + 1);
      sets[indexOf(number)][set.length] = victim;
    }
    return victim;
  }

  Stream<Line> lines() {
    return Stream.of(sets).flatMap(Stream::of).filter(line -> line.state != State.INVALID);
  }
}
