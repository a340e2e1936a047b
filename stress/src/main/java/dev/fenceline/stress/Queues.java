package dev.fenceline.stress;

import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What the queues' tests share. */
final class Queues {
  private Queues() {}

  static int orZero(@Nullable Integer element) {
    return element == null ? 0 : element;
  }

  /**
   * Returns the queue, once so many elements have passed through it. Its first chunk holds eight.
   */
  static <Q extends Queue<Integer>> Q worn(Q queue, int count) {
    for (int i = 0; i < count; i++) {
      queue.add(0);
      queue.remove();
    }
    return queue;
  }

  static <Q extends Queue<Integer>> Q holding(Q queue, Integer... elements) {
    for (Integer element : elements) {
      queue.add(element);
    }
    return queue;
  }
}
