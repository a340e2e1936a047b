package dev.fenceline.bench.soak;

import dev.fenceline.bench.soak.Ledger.Item;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.queue.UnboundedQueue;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The queues' exercises. A step sends one element. */
final class QueueExercises {
  private static final int CAPACITY = 100;

  private QueueExercises() {}

  static Exercise removable(Queue<Item> queue, int threads) {
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        queue.getClass().getSimpleName(),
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

  /**
   * So small that both sides wait. Whoever has put must be able to take, so a lost wake-up hangs.
   */
  static Exercise parking(int threads) {
    BlockingQueue<Item> queue = new ParkingQueue<>(2);
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        "ParkingQueue of two",
        thread -> {
          Item item = ledger.send(thread);
          try {
            if (item.number() % 2 == 0 || !queue.offer(item, 20, TimeUnit.MICROSECONDS)) {
              queue.put(item);
            }
            ledger.receive(thread, queue.take());
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        },
        () -> ledger.total(queue));
  }

  /** Whoever finds a backlog drains it, one at a time if there may be only one consumer. */
  static Exercise unbounded(UnboundedQueue<Item> queue, int threads) {
    Ledger ledger = new Ledger(threads);
    return new Exercise(
        queue.getClass().getSimpleName(),
        thread -> {
          Item item = ledger.send(thread);
          if (item.number() % 16 != 0) {
            queue.add(item);
          } else if (queue.offerFrom(new Item[] {item, Ledger.FILLER}) == 2
              && queue.size() > CAPACITY) {
            synchronized (queue instanceof UnboundedMpscQueue ? ledger : item) {
              queue.drain(taken -> ledger.receive(thread, taken));
            }
          }
        },
        () -> ledger.total(queue.stream().filter(item -> !item.equals(Ledger.FILLER)).toList()));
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
