package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fenceline.atomic.SeqLock;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scenario would exhaust the heap if it leaked a few bytes an operation. */
class SmallHeapTest {
  private static final int CHURN = 10_000_000;

  @ParameterizedTest
  @CsvSource({
    "removeBehindAResident, [resident]",
    "removeTheSecondLast, '[resident, 9999999]'",
    "iteratorRemoveBehindAResident, [resident]",
    "pollPastAnIdleIterator, first",
    "removePastAnIdleIterator, second"
  })
  void aQueueThatRemovesRunsIn32Megabytes(String scenario, String output) throws Exception {
    assertThat(Heap.runInSmallHeap(Scenarios.class, scenario).lines())
        .containsExactly(output, output);
  }

  @ParameterizedTest
  @CsvSource({"timeOutBehindASleeper, woken", "everyPrimitivePrintsNoWarning, 11"})
  void runsIn32Megabytes(String scenario, String output) throws Exception {
    assertThat(Heap.runInSmallHeap(Scenarios.class, scenario)).isEqualTo(output);
  }

  @Test
  void aHundredThousandVirtualThreadsAreCountedExactly() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "needs virtual threads");
    assertThat(Heap.runInSmallHeap(Scenarios.class, "virtualThreads"))
        .isEqualTo("30000000 300000 100000 0");
  }

  public static final class Scenarios {
    private final Queue<Object> queue;

    private Scenarios(Queue<Object> queue) {
      this.queue = queue;
    }

    public static void main(String[] args) throws ReflectiveOperationException {
      Method scenario = Scenarios.class.getMethod(args[0]);
      if (Modifier.isStatic(scenario.getModifiers())) {
        System.out.println(scenario.invoke(null));
      } else {
        System.out.println(scenario.invoke(new Scenarios(new MichaelScottQueue<>())));
        System.out.println(scenario.invoke(new Scenarios(new ParkingQueue<>())));
      }
    }

    /** Each of these joins the line, though it is over before it can park. */
    public static Object timeOutBehindASleeper() throws Exception {
      BlockingQueue<Object> queue = new ParkingQueue<>();
      FutureTask<Object> sleeper = new FutureTask<>(queue::take);
      new Thread(sleeper).start();
      for (int i = 0; i < CHURN / 5; i++) {
        queue.poll(1, TimeUnit.NANOSECONDS);
      }
      queue.add("woken");
      return sleeper.get();
    }

    public Object removeBehindAResident() {
      queue.add("resident");
      for (int i = 0; i < CHURN; i++) {
        queue.add(i);
        queue.remove(i);
      }
      return queue;
    }

    public Object removeTheSecondLast() {
      queue.add("resident");
      for (int i = 0; i < CHURN; i++) {
        queue.add(i);
        queue.remove(i - 1);
      }
      return queue;
    }

    public Object iteratorRemoveBehindAResident() {
      queue.add("resident");
      for (int i = 0; i < CHURN / 4; i++) {
        queue.addAll(List.of(1, 2, 3, 4));
        Iterator<Object> iterator = queue.iterator();
        iterator.next();
        while (iterator.hasNext()) {
          iterator.next();
          iterator.remove();
        }
      }
      return queue;
    }

    public Object pollPastAnIdleIterator() {
      queue.add("first");
      Iterator<Object> idle = queue.iterator();
      for (int i = 0; i < CHURN; i++) {
        queue.add(i);
        queue.poll();
      }
      return idle.next();
    }

    public Object removePastAnIdleIterator() {
      queue.addAll(List.of("resident", "second"));
      Iterator<Object> idle = queue.iterator();
      idle.next();
      for (int i = 0; i < CHURN; i++) {
        queue.add(i);
        queue.remove(i == 0 ? "second" : i - 1);
      }
      return idle.next();
    }

    public static Object everyPrimitivePrintsNoWarning() {
      StripedAdder adder = new StripedAdder();
      Threads.race(4, thread -> LongStream.range(0, 1_000_000).forEach(adder::add));
      List<Queue<Integer>> rings =
          List.of(
              new SpscQueue<>(1),
              new MpscQueue<>(1),
              new MpmcQueue<>(1),
              new UnboundedMpscQueue<>(),
              new UnboundedMpmcQueue<>());
      new SeqLock().write(() -> rings.forEach(ring -> ring.add(1)));
      return Counterpart.all().stream().map(pair -> pair.ours().get()).distinct().count();
    }

    public static Object virtualThreads()
        throws ReflectiveOperationException, InterruptedException {
      StripedAdder adder = new StripedAdder();
      Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
      StripedHistogram histogram = new StripedHistogram();
      StripedPool<byte[]> pool = new StripedPool<>(() -> new byte[4096]);
      StripedReadWriteLock lock = new StripedReadWriteLock();
      int[] writes = {0};
      Runnable task =
          () -> {
            IntStream.range(0, 300).forEach(i -> adder.increment());
            LongStream.of(1, 1000, 1_000_000).forEach(histogram::record);
            lock.readLock().lock();
            try (StripedPool.Lease<byte[]> lease = pool.acquire()) {
              lease.get()[0]++;
              LockSupport.parkNanos(1);
            } finally {
              lock.readLock().unlock();
            }
            lock.writeLock().lock();
            try {
              writes[0]++;
            } finally {
              lock.writeLock().unlock();
            }
          };
      for (int batch = 0; batch < 100; batch++) {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
          threads.add((Thread) start.invoke(null, task));
        }
        for (Thread thread : threads) {
          thread.join();
        }
      }
      return adder
          + " "
          + histogram.snapshot().count()
          + " "
          + writes[0]
          + " "
          + lock.getReadLockCount();
    }
  }
}
