package dev.fenceline.bench.soak;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.SeqLock;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.striped.HistogramSnapshot;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * One primitive under real threads, with a total that is known beforehand.
 *
 * @param step one operation, given the number of the thread that runs it
 * @param total how many steps have been taken, by the primitive's account; read between rounds
 */
public record Exercise(String name, IntConsumer step, LongSupplier total) {
  /** What {@code total} gives if the primitive is in a state that no number of steps explains. */
  static final long CORRUPT = -1;

  /** Returns one for each primitive. */
  public static List<Exercise> all(int threads) {
    CasCounter counter = new CasCounter();
    CasCounterArray slots = new CasCounterArray(3);
    CasReference<Long> boxed = new CasReference<>(0L);
    StripedAdder adder = new StripedAdder();
    StripedDoubleAdder halves = new StripedDoubleAdder();
    StripedAccumulator accumulator = new StripedAccumulator(Long::sum, 0);
    return List.of(
        new Exercise("CasCounter", thread -> counter.updateAndGet(n -> n + 1), counter::get),
        new Exercise(
            "CasCounterArray",
            thread -> slots.incrementAndGet(thread % slots.length()),
            () -> IntStream.range(0, slots.length()).mapToLong(slots::get).sum()),
        new Exercise("CasReference", thread -> boxed.updateAndGet(n -> n + 1), boxed::get),
        stamped(),
        markable(),
        seqLock(),
        drained("StripedAdder", adder::increment, adder::sumThenReset),
        drained("StripedAccumulator", () -> accumulator.accumulate(1), accumulator::getThenReset),
        drained(
            "StripedDoubleAdder", () -> halves.add(0.5), () -> (long) (2 * halves.sumThenReset())),
        histogram(),
        pool(),
        readWriteLock(),
        QueueExercises.removable(new MichaelScottQueue<>(), threads),
        QueueExercises.removable(new ParkingQueue<>(), threads),
        QueueExercises.parking(threads),
        QueueExercises.unbounded(new UnboundedMpscQueue<>(), threads),
        QueueExercises.unbounded(new UnboundedMpmcQueue<>(), threads),
        QueueExercises.spsc(threads),
        QueueExercises.mpsc(threads),
        QueueExercises.mpmc(threads));
  }

  /** Whether this step should also do something that is slow, or that would hide the rest. */
  static boolean nowAndThen() {
    return ThreadLocalRandom.current().nextInt(1000) == 0;
  }

  private static Exercise stamped() {
    StampedReference<Long> reference = new StampedReference<>(0L, 0);
    return new Exercise(
        "StampedReference",
        thread -> {
          StampedReference.Snapshot<Long> seen;
          do {
            seen = reference.snapshot();
          } while (!reference.compareAndSet(seen, seen.reference() + 1));
        },
        () -> {
          long count = reference.getReference();
          return reference.getStamp() == (int) count ? count : CORRUPT;
        });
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
        () -> {
          long count = reference.getReference();
          return reference.isMarked() == (count % 2 == 1) ? count : CORRUPT;
        });
  }

  private static Exercise seqLock() {
    SeqLock lock = new SeqLock();
    long[] pair = new long[2];
    return new Exercise(
        "SeqLock",
        thread -> {
          lock.write(() -> pair[1] = ++pair[0]);
          if (lock.readLong(() -> pair[0] - pair[1]) != 0) {
            throw new IllegalStateException("a reader saw half of a write");
          }
        },
        () -> pair[0]);
  }

  private static Exercise histogram() {
    long value = 1_000_003;
    StripedHistogram histogram = new StripedHistogram();
    return drained(
        "StripedHistogram",
        () -> histogram.record(value),
        () -> {
          HistogramSnapshot interval = histogram.snapshotThenReset();
          if (interval.sum() != interval.count() * value) {
            throw new IllegalStateException("an interval has half of a value: " + interval);
          }
          return interval.count();
        });
  }

  private static Exercise pool() {
    StripedPool<AtomicLong> pool = new StripedPool<>(AtomicLong::new);
    StripedAdder exclusiveLoans = new StripedAdder();
    return new Exercise(
        "StripedPool",
        thread -> {
          try (StripedPool.Lease<AtomicLong> lease = pool.acquire()) {
            exclusiveLoans.add(lease.get().incrementAndGet() == 1 ? 1 : 0);
            lease.get().decrementAndGet();
          }
        },
        exclusiveLoans::sum);
  }

  private static Exercise readWriteLock() {
    StripedReadWriteLock lock = new StripedReadWriteLock();
    long[] pair = new long[2];
    StripedAdder wholeReads = new StripedAdder();
    return new Exercise(
        "StripedReadWriteLock",
        thread -> {
          boolean writes = nowAndThen();
          Lock side = writes ? lock.writeLock() : lock.readLock();
          side.lock();
          try {
            if (writes) {
              pair[1] = ++pair[0];
            } else if (pair[0] == pair[1]) {
              wholeReads.increment();
            }
          } finally {
            side.unlock();
          }
        },
        () -> pair[0] + wholeReads.sum());
  }

  private static Exercise drained(String name, Runnable addOne, LongSupplier drain) {
    AtomicLong drained = new AtomicLong();
    return new Exercise(
        name,
        thread -> {
          addOne.run();
          if (nowAndThen()) {
            drained.addAndGet(drain.getAsLong());
          }
        },
        () -> drained.addAndGet(drain.getAsLong()));
  }
}
