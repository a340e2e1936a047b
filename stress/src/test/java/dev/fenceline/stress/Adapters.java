package dev.fenceline.stress;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;

/** The primitives, and plain references for them, with operations that take whole numbers. */
@SuppressWarnings("UnusedMethod") // operations are called by name
final class Adapters {
  private static final List<String> OBJECTS = List.of("a", "b", "c");

  private Adapters() {}

  static final class Counter extends CasCounter {
    private static final long serialVersionUID = 1;

    long triple() {
      return updateAndGet(value -> 3 * value + 1);
    }
  }

  static final class Slots {
    private final CasCounterArray array = new CasCounterArray(2);

    long get(int slot) {
      return array.get(slot);
    }

    long increment(int slot) {
      return array.incrementAndGet(slot);
    }

    long triple(int slot) {
      return array.updateAndGet(slot, value -> 3 * value + 1);
    }
  }

  /** Small boxes are cached, so here identity is equality. */
  static final class Reference {
    private final CasReference<Integer> reference = new CasReference<>(0);

    int get() {
      return reference.get();
    }

    void set(int next) {
      reference.set(next);
    }

    boolean compareAndSet(int expected, int next) {
      return reference.compareAndSet(expected, next);
    }

    int triple() {
      return reference.updateAndGet(value -> (3 * value + 1) % 100);
    }
  }

  /** The reference for all three. */
  static final class PlainLongs {
    private final long[] values = new long[2];

    long get() {
      return get(0);
    }

    long get(int slot) {
      return values[slot];
    }

    void set(int next) {
      values[0] = next;
    }

    long incrementAndGet() {
      return increment(0);
    }

    long increment(int slot) {
      return ++values[slot];
    }

    long triple() {
      return triple(0);
    }

    long triple(int slot) {
      values[slot] = 3 * values[slot] + 1;
      return values[slot];
    }

    long maxAndGet(int candidate) {
      values[0] = Math.max(values[0], candidate);
      return values[0];
    }

    boolean compareAndSet(int expected, int next) {
      boolean matches = values[0] == expected;
      values[0] = matches ? next : values[0];
      return matches;
    }

    boolean tryAdd(int delta, int limit) {
      return values[0] + delta <= limit && compareAndSet((int) values[0], (int) values[0] + delta);
    }
  }

  static final class Stamped {
    private final StampedReference<String> pair = new StampedReference<>("a", 0);

    String get() {
      StampedReference.Snapshot<String> seen = pair.snapshot();
      return seen.reference() + seen.stamp();
    }

    void set(int object, int tag) {
      pair.set(OBJECTS.get(object), tag);
    }

    boolean compareAndSet(int object, int next, int tag, int nextTag) {
      return pair.compareAndSet(OBJECTS.get(object), OBJECTS.get(next), tag, nextTag);
    }

    boolean attempt(int object, int tag) {
      return pair.attemptStamp(OBJECTS.get(object), tag);
    }
  }

  static final class Markable {
    private final MarkableReference<String> pair = new MarkableReference<>("a", false);

    String get() {
      MarkableReference.Snapshot<String> seen = pair.snapshot();
      return seen.reference() + (seen.isMarked() ? 1 : 0);
    }

    void set(int object, int tag) {
      pair.set(OBJECTS.get(object), tag == 1);
    }

    boolean compareAndSet(int object, int next, int tag, int nextTag) {
      return pair.compareAndSet(OBJECTS.get(object), OBJECTS.get(next), tag == 1, nextTag == 1);
    }

    boolean attempt(int object, int tag) {
      return pair.attemptMark(OBJECTS.get(object), tag == 1);
    }
  }

  static final class PlainPair {
    private int held;
    private int heldTag;

    String get() {
      return OBJECTS.get(held) + heldTag;
    }

    void set(int object, int tag) {
      held = object;
      heldTag = tag;
    }

    boolean compareAndSet(int object, int next, int tag, int nextTag) {
      boolean matches = held == object && heldTag == tag;
      if (matches) {
        set(next, nextTag);
      }
      return matches;
    }

    boolean attempt(int object, int tag) {
      return compareAndSet(object, object, heldTag, tag);
    }
  }

  /** An empty queue in which the next offer moves the tail, and the next poll the head. */
  static final class WornQueue extends MichaelScottQueue<Integer> {
    private static final long serialVersionUID = 1;

    WornQueue() {
      for (int i = 0; i < 7; i++) {
        offer(0);
        poll();
      }
    }
  }

  /** A queue of 1, 2 and 3 that is also walked. */
  static final class WalkedQueue {
    private final Queue<Integer> queue = new MichaelScottQueue<>(List.of(1, 2, 3));

    void offer(int element) {
      queue.offer(element);
    }

    String poll() {
      return Objects.toString(queue.poll(), "");
    }

    /** An iterator's removal does not say whether another thread came first. */
    void discard(int element) {
      for (Iterator<Integer> elements = queue.iterator(); elements.hasNext(); ) {
        if (elements.next() == element) {
          elements.remove();
        }
      }
    }

    String walk() {
      StringBuilder seen = new StringBuilder();
      queue.forEach(seen::append);
      return seen.toString();
    }
  }

  static final class Accumulator {
    private final StripedAccumulator accumulator = new StripedAccumulator(Long::sum, 0);

    void add(int amount) {
      accumulator.accumulate(amount);
    }

    long sum() {
      return accumulator.get();
    }

    long sumThenReset() {
      return accumulator.getThenReset();
    }
  }

  /** The first thread to add owns a cell. */
  static final class DoubleAdder {
    private final StripedDoubleAdder adder = new StripedDoubleAdder();

    void add(int amount) {
      adder.add(amount);
    }

    void addWhenBusy(int amount) {
      RarePaths.becomeBusy(adder);
      adder.add(amount);
    }

    long sum() {
      return (long) adder.sum();
    }

    long sumThenReset() {
      return (long) adder.sumThenReset();
    }
  }

  /** An adder with a table, whose adds can first make the thread a cell's owner. */
  static final class OwnedAdder extends StripedAdder {
    private static final long serialVersionUID = 1;

    OwnedAdder() {
      RarePaths.collide(this);
    }

    void addAsOwner(int amount) {
      RarePaths.claimSeat(this);
      add(amount);
    }
  }
}
