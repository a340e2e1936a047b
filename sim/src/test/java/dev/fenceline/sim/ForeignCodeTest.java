package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that we did not write, as its authors compiled it. */
class ForeignCodeTest {
  private static int count;

  volatile long updated;

  static Stream<Simulator.Body> queues() {
    return Stream.of(
        () -> handOver(new ConcurrentLinkedQueue<>()),
        () -> handOver(new ConcurrentLinkedDeque<>()),
        () -> handOver(new LinkedTransferQueue<>()),
        () -> handOver(new SpscVarHandleArrayQueue<>(4)),
        () -> handOver(new MpscVarHandleArrayQueue<>(2)),
        () -> handOver(new MpmcVarHandleArrayQueue<>(2)));
  }

  @ParameterizedTest
  @MethodSource("queues")
  void queuesDeliverInOrderWithTheirContents(Simulator.Body test) {
    assertThat(outcomes(test)).containsExactly("0, 0", "0, 1", "1, 0", "1, 2");
  }

  private static void handOver(Queue<int[]> queue) {
    IntSupplier poll =
        () -> Optional.ofNullable(queue.poll()).map(box -> box[0] == 0 ? -1 : box[0]).orElse(0);
    inParallel(
        () -> {
          queue.offer(new int[] {1});
          queue.offer(new int[] {2});
        },
        () -> outcome(poll.getAsInt(), poll.getAsInt()));
  }

  static Stream<Simulator.Body> counters() {
    return Stream.of(
        () -> underLock(new ReentrantLock()),
        () -> underLock(new ReentrantLock(true)),
        () -> underLock(new ReentrantReadWriteLock().writeLock()),
        () -> underLock(new StampedLock().asWriteLock()),
        () -> {
          Semaphore permit = new Semaphore(1);
          twice(
              () -> {
                permit.acquire();
                count++;
                permit.release();
              },
              () -> count);
        },
        () -> {
          LongAdder adder = new LongAdder();
          twice(adder::increment, adder::sum);
        },
        () -> {
          AtomicLongFieldUpdater<ForeignCodeTest> updater =
              AtomicLongFieldUpdater.newUpdater(ForeignCodeTest.class, "updated");
          ForeignCodeTest holder = new ForeignCodeTest();
          twice(() -> updater.incrementAndGet(holder), () -> holder.updated);
        },
        () -> {
          Map<String, Integer> map = new ConcurrentHashMap<>();
          twice(() -> map.merge("key", 1, Integer::sum), () -> map.get("key"));
        },
        () -> {
          Map<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(0, 0));
          twice(() -> map.merge(0, 1, Integer::sum), () -> map.get(0));
        },
        () -> {
          BlockingQueue<Integer> queue = new SynchronousQueue<>();
          inParallel(() -> queue.put(2), () -> outcome(queue.take()));
        },
        () -> {
          List<String> list = new CopyOnWriteArrayList<>();
          twice(() -> list.add("item"), list::size);
        },
        () -> {
          BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
          inParallel(() -> queue.put(2), () -> outcome(queue.take()));
        },
        () -> {
          BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
          inParallel(() -> queue.put(2), () -> outcome(queue.take()));
        },
        () -> {
          CompletableFuture<Integer> future = new CompletableFuture<>();
          inParallel(() -> future.complete(2), () -> outcome(future.get()));
        },
        () -> {
          CyclicBarrier barrier = new CyclicBarrier(2, () -> count = 2);
          twice(barrier::await, () -> count);
        },
        () -> {
          ThreadFactory daemons =
              task -> {
                Thread thread = new Thread(task);
                thread.setDaemon(true);
                return thread;
              };
          outcome(Executors.newSingleThreadExecutor(daemons).submit(() -> 2).get());
        });
  }

  @ParameterizedTest
  @MethodSource("counters")
  void theJdkCountsToTwo(Simulator.Body test) {
    assertThat(outcomes(test)).containsExactly("2");
  }

  private static void underLock(Lock lock) {
    twice(
        () -> {
          lock.lock();
          try {
            count++;
          } finally {
            lock.unlock();
          }
        },
        () -> count);
  }

  private static void twice(Simulator.Task task, LongSupplier total) {
    inParallel(task, task);
    outcome(total.getAsLong());
  }

  @Test
  void plainCollectionsSharedByMistake() {
    Report report =
        failsFrom(
            Model.SC,
            () -> {
              List<String> list = new ArrayList<>();
              inParallel(() -> list.add("a"), () -> list.add("b"));
              assertEquals(2, list.size());
            });
    assertThat(report.races())
        .anyMatch(race -> race.startsWith("ArrayList.size: store at ArrayList.java:"));
    failsFrom(
        Model.SC,
        () -> {
          Map<Integer, Integer> map = new HashMap<>();
          inParallel(() -> map.put(1, 1), () -> map.put(2, 2));
          assertEquals(Map.of(1, 1, 2, 2), map);
        });
  }

  @Test
  void aSingleProducerQueueLosesToASecondProducer() {
    failsFrom(
        Model.SC,
        () -> {
          Queue<Integer> queue = new SpscVarHandleArrayQueue<>(4);
          inParallel(() -> queue.offer(1), () -> queue.offer(2));
          assertThat(queue.size()).isEqualTo(2);
        });
  }
}
