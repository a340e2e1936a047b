package dev.fenceline.stress;

import dev.fenceline.atomic.SeqLock;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import java.util.ArrayDeque;
import java.util.Queue;

/** What {@link Adapters} is to the lock-free primitives, for the bounded queues and the lock. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // operations are called by name
final class WaitingAdapters {
  private WaitingAdapters() {}

  /** {@code create} comes first, with the number of shared ends and the capacity. */
  static final class Bounded {
    private BoundedQueue<Integer> queue;

    void create(int sharedEnds, int capacity) {
      queue =
          switch (sharedEnds) {
            case 0 -> new SpscQueue<>(capacity);
            case 1 -> new MpscQueue<>(capacity);
            default -> new MpmcQueue<>(capacity);
          };
    }

    boolean offer(int element) {
      return queue.offer(element);
    }

    boolean fillOne(int element) {
      return queue.fill(() -> element, 1) == 1;
    }

    boolean offerFrom(int element) {
      return queue.offerFrom(new Integer[] {element}) == 1;
    }

    Integer pollInto() {
      Integer[] taken = {null};
      return queue.pollInto(taken) == 1 ? taken[0] : null;
    }

    Integer poll() {
      return queue.poll();
    }

    Integer drainOne() {
      Integer[] taken = {null};
      queue.drain(element -> taken[0] = element, 1);
      return taken[0];
    }

    Integer peek() {
      return queue.peek();
    }

    boolean isEmpty() {
      return queue.isEmpty();
    }

    int size() {
      return queue.size();
    }

    String pollTwo() {
      Integer[] taken = new Integer[2];
      return queue.pollInto(taken) + ": " + taken[0] + " " + taken[1];
    }

    String walk() {
      return queue.toString();
    }
  }

  static final class PlainBounded {
    private final Queue<Integer> queue = new ArrayDeque<>();
    private int capacity;

    void create(int sharedEnds, int capacity) {
      this.capacity = capacity;
    }

    boolean offer(int element) {
      return queue.size() < capacity && queue.offer(element);
    }

    boolean fillOne(int element) {
      return offer(element);
    }

    Integer poll() {
      return queue.poll();
    }

    Integer drainOne() {
      return poll();
    }

    boolean offerFrom(int element) {
      return offer(element);
    }

    Integer pollInto() {
      return poll();
    }

    String pollTwo() {
      return "2: " + poll() + " " + poll();
    }

    String walk() {
      return queue.toString();
    }

    int size() {
      return queue.size();
    }

    Integer peek() {
      return queue.peek();
    }

    boolean isEmpty() {
      return queue.isEmpty();
    }
  }

  static class PlainPoint {
    private int x;
    private int y;

    void move(int step) {
      x += step;
      y = 2 * y + step;
    }

    long where() {
      return 1000L * x + y;
    }

    /** The same, for a lock that is reentrant. */
    long whereAgain() {
      return where();
    }
  }

  static final class LockedPoint extends PlainPoint {
    private final SeqLock lock = new SeqLock();

    @Override
    void move(int step) {
      lock.write(() -> super.move(step));
    }

    @Override
    long where() {
      return lock.readLong(super::where);
    }
  }
}
