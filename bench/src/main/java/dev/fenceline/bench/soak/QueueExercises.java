package dev.fenceline.bench.soak;

import dev.fenceline.bench.soak.Ledger.Item;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;

/** The queues' exercises. A step sends one element. */
final class QueueExercises {
  private static final int CAPACITY = 100;

  private QueueExercises() {}

  static Exercise linked(int threads) {
    Queue<Item> queue = new MichaelScottQueue<>();
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        "MichaelScottQueue",
        thread -> {
          Item item = ledger.send(thread);
          queue.add(item);
          if (Exercise.nowAndThen() && queue.remove(item)) {
            ledger.withdraw(thread, item);
          } else {
            ledger.receive(thread, queue.remove()); // whoever has added must find something
          }
        },
        () -> ledger.total(queue));
  }

  /** Each thread sends to the next, and receives from the one before. */
  static Exercise spsc(int threads) {
    List<BoundedQueue<Item>> pipes =
        Stream.<BoundedQueue<Item>>generate(() -> new SpscQueue<>(CAPACITY))
            .limit(threads)
            .toList();
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        "SpscQueue",
        thread -> {
          Item item = ledger.send(thread);
          if (!tryInsert(pipes.get((thread + 1) % threads), item)) {
            ledger.withdraw(thread, item);
          }
          pipes.get(thread).drain(taken -> ledger.receive(thread, taken), 2);
        },
        () -> ledger.total(pipes.stream().flatMap(Queue::stream).toList()));
  }

  /** Whoever finds the queue full becomes its one consumer for a while. */
  static Exercise mpsc(int threads) {
    BoundedQueue<Item> queue = new MpscQueue<>(CAPACITY);
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        "MpscQueue",
        thread -> {
          Item item = ledger.send(thread);
          while (!tryInsert(queue, item)) {
            synchronized (ledger) {
              queue.drain(taken -> ledger.receive(thread, taken));
            }
          }
        },
        () -> ledger.total(queue));
  }

  static Exercise mpmc(int threads) {
    BoundedQueue<Item> queue = new MpmcQueue<>(CAPACITY);
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        "MpmcQueue",
        thread -> {
          Item item = ledger.send(thread);
          while (!tryInsert(queue, item)) {
            queue.drain(taken -> ledger.receive(thread, taken));
          }
        },
        () -> ledger.total(queue));
  }

  private static boolean tryInsert(BoundedQueue<Item> queue, Item item) {
    if (Exercise.nowAndThen() && queue.toArray().length > CAPACITY) {
      throw new IllegalStateException("a walk met more elements than the queue can hold");
    }
    return item.number() % 4 == 0 ? queue.fill(() -> item, 1) == 1 : queue.offer(item);
  }
}
