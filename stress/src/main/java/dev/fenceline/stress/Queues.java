package dev.fenceline.stress;

import dev.fenceline.queue.BoundedQueue;
import org.jspecify.annotations.Nullable;

/** What the queues' tests share. */
final class Queues {
  private Queues() {}

  static int orZero(@Nullable Integer element) {
    return element == null ? 0 : element;
  }

  static BoundedQueue<Integer> holding(BoundedQueue<Integer> queue, Integer... elements) {
    for (Integer element : elements) {
      queue.add(element);
    }
    return queue;
  }
}
