package dev.fenceline.queue;

/** The three bounded queues, and how many threads a test may put at each end. */
enum Bounded {
  SPSC(1, 1),
  MPSC(3, 1),
  MPMC(3, 3);

  final int producers;
  final int consumers;

  Bounded(int producers, int consumers) {
    this.producers = producers;
    this.consumers = consumers;
  }

  <E> BoundedQueue<E> create(int capacity) {
    return switch (this) {
      case SPSC -> new SpscQueue<>(capacity);
      case MPSC -> new MpscQueue<>(capacity);
      case MPMC -> new MpmcQueue<>(capacity);
    };
  }
}
