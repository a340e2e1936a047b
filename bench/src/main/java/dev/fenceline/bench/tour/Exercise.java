package dev.fenceline.bench.tour;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.SeqLock;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import java.util.List;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One primitive under real threads, with a total that is known beforehand.
 *
 * @param step one operation, given the number of the thread that runs it
 * @param total reads the result once the threads have finished; each step must contribute one
 */
record Exercise(String name, IntConsumer step, LongSupplier total) {
  static final int THREADS = 4;

  static List<Exercise> all() {
    CasCounter counter = new CasCounter();
    CasCounterArray slots = new CasCounterArray(THREADS);
    CasReference<Long> boxed = new CasReference<>(0L);
    StripedAdder adder = new StripedAdder();
    StripedAccumulator accumulator = new StripedAccumulator(Long::sum, 0);
    return List.of(
        new Exercise("CasCounter", thread -> counter.updateAndGet(n -> n + 1), counter::get),
        new Exercise(
            "CasCounterArray",
            slots::incrementAndGet,
            () -> IntStream.range(0, THREADS).mapToLong(slots::get).sum()),
        new Exercise("CasReference", thread -> boxed.updateAndGet(n -> n + 1), boxed::get),
        stamped(),
        markable(),
        new Exercise("StripedAdder", thread -> adder.increment(), adder::sum),
        new Exercise("StripedAccumulator", thread -> accumulator.accumulate(1), accumulator::get),
        seqLock(),
        queue("MichaelScottQueue", new MichaelScottQueue<>()),
        queue("MpmcQueue", new MpmcQueue<>(THREADS)),
        mailbox(),
        pipes());
  }

  private static Exercise stamped() {
    StampedReference<String> reference = new StampedReference<>("same", 0);
    return new Exercise(
        "StampedReference",
        thread -> {
          while (!reference.compareAndSet(reference.snapshot(), "same")) {
            Thread.onSpinWait();
          }
        },
        reference::getStamp);
  }

  private static Exercise markable() {
    MarkableReference<Long> reference = new MarkableReference<>(0L, false);
    return new Exercise(
        "MarkableReference",
        thread -> {
          MarkableReference.Snapshot<Long> seen;
          do {
            seen = reference.snapshot();
          } while (!reference.compareAndSet(seen, seen.reference() + 1, !seen.isMarked()));
        },
        reference::getReference);
  }

  /** Whoever has just offered must find something to poll. */
  private static Exercise queue(String name, Queue<Integer> queue) {
    CasCounter delivered = new CasCounter();
    return new Exercise(
        name,
        thread -> {
          queue.add(thread);
          if (queue.poll() != null) {
            delivered.incrementAndGet();
          }
        },
        () -> delivered.get() + queue.size());
  }

  /** A torn read would count twice. */
  private static Exercise seqLock() {
    SeqLock lock = new SeqLock();
    long[] pair = new long[2];
    CasCounter torn = new CasCounter();
    return new Exercise(
        "SeqLock",
        thread -> {
          lock.write(() -> pair[1] = ++pair[0]);
          torn.addAndGet(lock.readLong(() -> pair[0] - pair[1]));
        },
        () -> pair[0] + torn.get());
  }

  /** Whoever finds the queue full becomes its one consumer for a while. */
  private static Exercise mailbox() {
    BoundedQueue<Integer> queue = new MpscQueue<>(1000);
    CasCounter delivered = new CasCounter();
    return new Exercise(
        "MpscQueue",
        thread -> {
          while (!queue.offer(1)) {
            synchronized (queue) {
              queue.drain(delivered::addAndGet);
            }
          }
        },
        () -> delivered.get() + queue.size());
  }

  /** Each thread sends to the next and receives from the last, and counts what it cannot send. */
  private static Exercise pipes() {
    List<BoundedQueue<Integer>> pipes =
        Stream.<BoundedQueue<Integer>>generate(() -> new SpscQueue<>(1000)).limit(THREADS).toList();
    StripedAdder accounted = new StripedAdder();
    return new Exercise(
        "SpscQueue",
        thread -> {
          accounted.add(pipes.get((thread + 1) % THREADS).offer(1) ? 0 : 1);
          pipes.get(thread).drain(accounted::add);
        },
        () -> accounted.sum() + pipes.stream().mapToLong(Queue::size).sum());
  }

  /** Runs the step this often on each thread, and returns the total. */
  long run(int steps) throws InterruptedException {
    Thread[] threads = new Thread[THREADS];
    for (int i = 0; i < THREADS; i++) {
      int number = i;
      threads[i] = new Thread(() -> IntStream.range(0, steps).forEach(n -> step.accept(number)));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    return total.getAsLong();
  }
}
