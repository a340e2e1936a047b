package dev.fenceline.striped;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.striped.common.Seats;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.info.GraphLayout;

@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
class StripedReadWriteLockTest {
  private final StripedReadWriteLock lock = new StripedReadWriteLock();
  private final Lock read = lock.readLock();
  private final Lock write = lock.writeLock();

  private record Blocked<T>(Thread thread, FutureTask<T> result) {}

  /** Starts a task, and returns once it has parked. */
  private static <T> Blocked<T> blocked(Callable<T> task) {
    FutureTask<T> result = new FutureTask<>(task);
    Thread thread = new Thread(result);
    thread.setDaemon(true);
    thread.start();
    while (LockSupport.getBlocker(thread) == null) {
      assertThat(result).isNotDone();
      LockSupport.parkNanos(100_000);
    }
    return new Blocked<>(thread, result);
  }

  private static boolean passThrough(Lock side) {
    side.lock();
    side.unlock();
    return true;
  }

  /** Three threads take turns at calls that do not block. The last two have forged one id. */
  @Property(seed = "25", tries = 150)
  void agreesWithTheJdksLock(@ForAll @Size(max = 60) List<@IntRange(max = 23) Integer> steps)
      throws Exception {
    List<ExecutorService> threads =
        List.of(
            Executors.newSingleThreadExecutor(),
            Executors.newSingleThreadExecutor(Threads.withId(1)),
            Executors.newSingleThreadExecutor(Threads.withId(1)));
    StripedReadWriteLock ours = new StripedReadWriteLock();
    ReentrantReadWriteLock theirs = new ReentrantReadWriteLock();
    try {
      for (int step : steps) {
        Runnable compare =
            () -> {
              assertThat(call(ours, step / 3)).isEqualTo(call(theirs, step / 3));
              assertThat(ours.getReadHoldCount()).isEqualTo(theirs.getReadHoldCount());
              assertThat(ours.getReadLockCount()).isEqualTo(theirs.getReadLockCount());
              assertThat(ours.getWriteHoldCount()).isEqualTo(theirs.getWriteHoldCount());
              assertThat(ours.isWriteLocked()).isEqualTo(theirs.isWriteLocked());
            };
        threads.get(step % 3).submit(compare).get();
      }
    } finally {
      threads.forEach(ExecutorService::shutdown);
    }
  }

  private static Object call(ReadWriteLock lock, int which) {
    Lock side = which % 2 == 0 ? lock.readLock() : lock.writeLock();
    try {
      return switch (which / 2) {
        case 0 -> side.tryLock();
        case 1 -> side.tryLock(0, SECONDS);
        case 2 -> side.newCondition().await(0, SECONDS);
        default -> {
          side.unlock();
          yield "unlocked";
        }
      };
    } catch (InterruptedException | RuntimeException e) {
      return e.getClass();
    }
  }

  @ParameterizedTest
  @CsvSource({"2, false", "16, false", "200, false", "8, true"})
  void readersNeverSeeHalfAWrite(int threads, boolean forgeIds) {
    long[] pair = new long[2];
    int each = 1_600_000 / threads;
    ThreadFactory factory = forgeIds ? Threads.withId(1) : Thread::new;
    Threads.race(
        threads,
        factory,
        thread -> {
          for (int i = 0; i < each; i++) {
            if (i % 100 == 0) {
              write.lock();
              pair[0]++;
              read.lock();
              pair[1]++;
              write.unlock();
            } else {
              read.lock();
            }
            long first = pair[0];
            passThrough(read);
            assertThat(pair[1] == first).isTrue();
            read.unlock();
          }
        });
    assertThat(pair).containsOnly(16_000);
    assertThat(lock.getReadLockCount()).isZero();
  }

  @Test
  void aWaitingWriterStopsNewReadersButNotReentrantOnes() throws Exception {
    read.lock();
    Blocked<Boolean> writer = blocked(() -> passThrough(write));
    assertThat(lock.isWriteLocked()).isFalse();
    Blocked<Boolean> reader = blocked(() -> passThrough(read));
    assertThat(passThrough(read)).isTrue();
    assertThat(writer.result).isNotDone();
    read.unlock();
    assertThat(writer.result.get() && reader.result.get()).isTrue();
  }

  @Test
  void aWriterThatGivesUpLetsTheReadersBehindItIn() throws Exception {
    read.lock();
    Blocked<Boolean> writer = blocked(() -> write.tryLock(1000, SECONDS));
    Blocked<Boolean> reader = blocked(() -> passThrough(read));
    writer.thread.interrupt();
    assertThatThrownBy(writer.result::get)
        .isInstanceOf(ExecutionException.class)
        .hasCauseInstanceOf(InterruptedException.class);
    assertThat(reader.result.get()).isTrue();
  }

  @Test
  void anUninterruptibleWriterWaitsOnAndKeepsItsStatus() throws Exception {
    read.lock();
    Blocked<Boolean> writer = blocked(() -> passThrough(write) && Thread.interrupted());
    writer.thread.interrupt();
    Thread.sleep(20);
    assertThat(writer.result).isNotDone();
    read.unlock();
    assertThat(writer.result.get()).isTrue();
  }

  /**
   * Some reader is always in, since each leaves only once the other has come or has had to wait.
   */
  @Test
  void overlappingReadersCannotStarveAWriter() {
    AtomicBoolean hasWritten = new AtomicBoolean();
    Threads.race(
        9,
        thread -> {
          while (thread > 0 && !hasWritten.get()) {
            read.lock();
            LockSupport.parkNanos(1_000_000);
            read.unlock();
          }
          if (thread == 0) {
            IntStream.range(0, 20).forEach(i -> passThrough(write));
            hasWritten.set(true);
          }
        });
    assertThat(hasWritten).isTrue();
  }

  @Test
  void moreReadersThanCellsAreAllCounted() {
    int readers = Seats.COUNT + 50;
    Phaser steps = new Phaser(readers + 1);
    Threads.race(
        readers + 1,
        thread -> {
          if (thread < readers) {
            read.lock();
            read.lock();
          }
          steps.arriveAndAwaitAdvance();
          assertThat(lock.getReadHoldCount()).isEqualTo(thread < readers ? 2 : 0);
          if (thread == readers) {
            assertThat(lock.getReadLockCount()).isEqualTo(2 * readers);
            assertThat(write.tryLock()).isFalse();
            assertThatThrownBy(read::unlock).isInstanceOf(IllegalMonitorStateException.class);
          }
          steps.arriveAndAwaitAdvance();
          if (thread < readers) {
            read.unlock();
            read.unlock();
          }
        });
    assertThat(write.tryLock()).isTrue();
  }

  @Test
  void holdsBeyondOneCellsCountAreKept() {
    int holds = 200_000;
    IntStream.range(0, holds).forEach(i -> read.lock());
    assertThat(lock.getReadHoldCount()).isEqualTo(holds);
    IntStream.range(1, holds).forEach(i -> read.unlock());
    assertThat(write.tryLock()).isFalse();
    read.unlock();
    assertThat(write.tryLock()).isTrue();
  }

  @Test
  void aSignalledWriterWaitsForTheReadersThatCameMeanwhile() throws Exception {
    Condition condition = write.newCondition();
    List<Integer> readersFound = new ArrayList<>();
    CountDownLatch done = new CountDownLatch(1);
    blocked(
        () -> {
          write.lock();
          read.lock();
          boolean isSignalled = condition.await(1000, SECONDS);
          readersFound.addAll(List.of(lock.getReadLockCount(), lock.getReadHoldCount()));
          done.countDown();
          return isSignalled;
        });
    write.lock();
    condition.signal();
    read.lock();
    write.unlock();
    assertThat(done.await(30, MILLISECONDS)).isFalse();
    read.unlock();
    done.await();
    assertThat(readersFound).containsExactly(1, 1);
  }

  @Test
  void oneThatIsNotContendedStaysSmallAndAllocatesNothing() {
    IntStream.range(0, 100).forEach(i -> Threads.race(1, thread -> passThrough(read)));
    assertThat(Heap.bytesPerStep(() -> passThrough(read))).isZero();
    assertThat(Heap.bytesPerStep(() -> passThrough(write))).isZero();
    assertThat(GraphLayout.parseInstance(lock).totalSize()).isLessThan(600);
  }
}
