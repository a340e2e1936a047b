package dev.fenceline.sim.jvm.loops;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.interpreter.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call's visits to one loop head. */
final class Loop {
  /** How many earlier laps a state is compared with. */
  private static final int MEMORY = 8;

  private final Frame frame;
  private final int head;

  /** Latest first. */
  private final List<Arrival> arrivals = new ArrayList<>();

  /** How many more laps are to run whatever they do. */
  int reprieve;

  /** Whether it has had the extra laps that a thread which counts them is owed. */
  boolean wasCounted;

  /** {@code exchanges} counts those that the thread had made by then. */
  private record Arrival(int exchanges, Posture posture) {}

  private Loop(Frame frame, int head) {
    this.frame = frame;
    this.head = head;
  }

  /** Returns this loop in a copy of the stack, unless its call has returned. */
  Optional<Loop> copyFrom(Frame top, Frame copiedTop) {
    while (top.depth > frame.depth) {
      top = requireNonNull(top.caller());
      copiedTop = requireNonNull(copiedTop.caller());
    }
    Loop copy = new Loop(copiedTop, head);
    copy.arrivals.addAll(arrivals);
    copy.reprieve = reprieve;
    copy.wasCounted = wasCounted;
    return top == frame ? Optional.of(copy) : Optional.empty();
  }

  /** Returns the loop at whose head a frame stands, and drops those that it has left. */
  static Loop current(List<Loop> loops, Frame frame) {
    for (int i = loops.size() - 1; i >= 0 && loops.get(i).frame.depth >= frame.depth; i--) {
      Loop loop = loops.get(i);
      if (loop.frame != frame) {
        loops.remove(i);
      } else if (loop.head == frame.next) {
        loops.subList(i + 1, loops.size()).removeIf(inner -> inner.head > loop.head);
        return loop;
      }
    }
    loops.add(new Loop(frame, frame.next));
    return loops.get(loops.size() - 1);
  }

  void arrive(int exchanges, Posture posture) {
    arrivals.add(0, new Arrival(exchanges, posture));
    if (arrivals.size() > MEMORY + 1) {
      arrivals.remove(MEMORY + 1);
    }
  }

  void forget() {
    arrivals.clear();
    reprieve = 0;
  }

  /**
   * Returns where the last lap in this posture began, if there have been so many of those since the
   * last store. Otherwise returns -1.
   */
  int lastInSamePosture(int lastStore, int times) {
    int last = -1;
    for (int i = 1, found = 0; i < arrivals.size() && lastStore < arrivals.get(i).exchanges; i++) {
      if (arrivals.get(i).posture.equals(arrivals.get(0).posture)) {
        last = Math.max(last, arrivals.get(i).exchanges);
        if (++found == times) {
          return last;
        }
      }
    }
    return -1;
  }

  /** Returns the last lap, or the last few as one, if those before were just the same. */
  @Nullable Circuit repeatedLap(List<Exchange> exchanges) {
    for (int laps = 1; 2 * laps < arrivals.size(); laps++) {
      int first = arrivals.get(2 * laps).exchanges;
      int second = arrivals.get(laps).exchanges;
      if (second > first
          && second - first == exchanges.size() - second
          && IntStream.range(0, second - first)
              .allMatch(i -> exchanges.get(first + i).isRepeatedBy(exchanges.get(second + i)))) {
        return Circuit.of(exchanges, second, exchanges.size());
      }
    }
    return null;
  }
}
