package dev.fenceline.stress;

import dev.fenceline.striped.HistogramSnapshot;
import dev.fenceline.striped.RarePaths;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import java.util.concurrent.locks.Lock;

/** The histogram, the pool and the read-write lock, with operations that scenarios can name. */
@SuppressWarnings({"UnusedMethod", "LockNotBeforeTry"}) // operations are called by name
final class StripedAdapters {
  private StripedAdapters() {}

  /** Looks like an adder. An amount is that many units and one over, so a bucket has offsets. */
  static final class Histogram {
    private static final long UNIT = 1024;

    private final StripedHistogram histogram = new StripedHistogram();

    void add(int amount) {
      histogram.record(amount * UNIT + 1);
    }

    void addAsOwner(int amount) {
      RarePaths.claimSeat(histogram);
      add(amount);
    }

    long sum() {
      return amountIn(histogram.snapshot());
    }

    long sumThenReset() {
      return amountIn(histogram.snapshotThenReset());
    }

    /** Gives what no adds explain if the count and the sum disagree. */
    private static long amountIn(HistogramSnapshot snapshot) {
      return snapshot.sum() % UNIT == snapshot.count() ? snapshot.sum() / UNIT : -1;
    }
  }

  /** Each operation says whether its objects had no other holder. One lease is out at the start. */
  static final class Pool {
    private final StripedPool<int[]> pool = new StripedPool<>(() -> new int[1], 2);
    private final StripedPool.Lease<int[]> first = pool.acquire();

    boolean keep() {
      return ++pool.acquire().get()[0] == 1;
    }

    boolean use() {
      try (StripedPool.Lease<int[]> lease = pool.acquire()) {
        int[] holders = lease.get();
        return ++holders[0] == 1 && --holders[0] == 0;
      }
    }

    boolean closeFirst() {
      first.close();
      return true;
    }
  }

  static final class LockedPoint extends WaitingAdapters.PlainPoint {
    private final StripedReadWriteLock lock = new StripedReadWriteLock();
    private final Lock read = lock.readLock();
    private final Lock write = lock.writeLock();

    @Override
    void move(int step) {
      write.lock();
      super.move(step);
      write.unlock();
    }

    @Override
    long where() {
      read.lock();
      long where = super.where();
      read.unlock();
      return where;
    }

    @Override
    long whereAgain() {
      read.lock();
      long where = where();
      read.unlock();
      return where;
    }
  }
}
