package dev.fenceline.queue;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Named.named;

import dev.fenceline.ChildJvm;
import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.waiting.WaitQueue;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

@Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParkingQueueTest {
  private record Parked<T>(Thread thread, FutureTask<T> task) {
    static <T> Parked<T> in(Callable<T> wait) {
      FutureTask<T> task = new FutureTask<>(wait);
      Thread thread = new Thread(task);
      thread.setDaemon(true);
      thread.start();
      while (thread.isAlive() && !(LockSupport.getBlocker(thread) instanceof WaitQueue)) {
        LockSupport.parkNanos(100_000);
      }
      return new Parked<>(thread, task);
    }

    T result() throws Exception {
      return task.get();
    }
  }

  private static Parked<Integer> putting(BlockingQueue<Integer> queue, int element) {
    return Parked.in(
        () -> {
          queue.put(element);
          return element;
        });
  }

  private static Named<Consumer<BlockingQueue<Integer>>> way(
      String name, Consumer<BlockingQueue<Integer>> how) {
    return named(name, how);
  }

  static Stream<Named<Consumer<BlockingQueue<Integer>>>> waysToMakeRoom() {
    return Stream.of(
        way("poll", queue -> assertThat(List.of(queue.remove(), queue.remove())).hasSize(2)),
        way("remove", queue -> assertThat(queue.remove(2) && queue.remove(1)).isTrue()),
        way("removeIf", queue -> queue.removeIf(element -> element < 3)),
        way("retainAll", queue -> queue.retainAll(List.of(3, 4))),
        way("drainTo", queue -> queue.drainTo(new ArrayList<>(), 2)),
        way("clear", BlockingQueue::clear),
        way(
            "an iterator",
            queue -> {
              Iterator<Integer> elements = queue.iterator();
              for (int i = 0; i < 2; i++) {
                elements.next();
                elements.remove();
              }
            }));
  }

  @ParameterizedTest
  @MethodSource("waysToMakeRoom")
  void whateverMakesRoomWakesThoseWhoWaitForIt(Consumer<BlockingQueue<Integer>> makeRoom)
      throws Exception {
    BlockingQueue<Integer> queue = new ParkingQueue<>(2);
    queue.addAll(List.of(1, 2));
    List<Parked<Integer>> putters = List.of(putting(queue, 3), putting(queue, 4));
    assertThat(queue.remainingCapacity()).isZero();
    makeRoom.accept(queue);
    for (Parked<Integer> putter : putters) {
      putter.result();
    }
    assertThat(queue).containsExactly(3, 4);
  }

  @Test
  void takersAreServedInOrderAndAnIdleOneUsesNoCpu() throws Exception {
    BlockingQueue<Integer> queue = new ParkingQueue<>();
    List<Parked<Integer>> takers = Stream.generate(() -> Parked.in(queue::take)).limit(5).toList();
    long id = takers.get(0).thread.getId();
    Thread.sleep(200);
    assertThat(takers).allMatch(taker -> taker.thread.getState() == Thread.State.WAITING);
    assertThat(ManagementFactory.getThreadMXBean().getThreadInfo(id).getWaitedCount())
        .isLessThan(4);
    queue.addAll(List.of(0, 1, 2, 3, 4));
    for (int i = 0; i < takers.size(); i++) {
      assertThat(takers.get(i).result()).isEqualTo(i);
    }
  }

  @Test
  void anInterruptEndsAWaitOrForestallsItAndTakesNothing() throws Exception {
    BlockingQueue<Integer> queue = new ParkingQueue<>(1);
    Parked<Integer> taker = Parked.in(queue::take);
    taker.thread.interrupt();
    assertThatThrownBy(taker::result)
        .isInstanceOf(ExecutionException.class)
        .hasCauseInstanceOf(InterruptedException.class);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> queue.put(1)).isInstanceOf(InterruptedException.class);
    queue.put(2);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> queue.poll(0, SECONDS)).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(queue).containsExactly(2);
  }

  @Test
  void aTimeoutIsNeverEarlyAndLeavesNoThreadBehind() throws Exception {
    BlockingQueue<Integer> queue = new ParkingQueue<>(1);
    Parked<Integer> ahead = Parked.in(queue::take);
    long start = System.nanoTime();
    LockSupport.unpark(Thread.currentThread());
    assertThat(queue.poll(20, MILLISECONDS)).isNull();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(20));
    assertThat(queue.poll(Long.MIN_VALUE, SECONDS)).isNull();
    assertThat(Heap.isCollected(timedOutIn(queue))).isTrue();
    queue.put(1);
    assertThat(ahead.result()).isEqualTo(1);
    queue.put(2);
    assertThat(queue.offer(3, 1, MILLISECONDS)).isFalse();
  }

  private static WeakReference<Thread> timedOutIn(BlockingQueue<Integer> queue) throws Exception {
    Parked<Integer> waiter = Parked.in(() -> queue.poll(5, MILLISECONDS));
    waiter.thread.join();
    return new WeakReference<>(waiter.thread);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, Integer.MAX_VALUE})
  void nothingIsLostAmongTimeoutsInterruptsAndRemovals(int capacity) {
    BlockingQueue<Integer> queue = new ParkingQueue<>(capacity);
    int each = 10_000;
    Set<Integer> received = ConcurrentHashMap.newKeySet();
    Consumer<Integer> receive =
        element -> assertThat(element == null || received.add(element)).isTrue();
    List<Thread> consumers = new CopyOnWriteArrayList<>();
    Threads.race(
        8,
        thread -> {
          if (thread >= 3) {
            consumers.add(Thread.currentThread());
          }
          for (int i = 0; thread < 3 ? i < each : received.size() < 3 * each; i++) {
            try {
              if (thread < 3) {
                queue.put(thread * each + i);
              } else if (thread < 6) {
                receive.accept(queue.poll(i % 50, MICROSECONDS));
              } else if (thread == 6) {
                List<Integer> drained = new ArrayList<>();
                queue.drainTo(drained, 3);
                drained.forEach(receive);
                receive.accept(queue.poll(1, MILLISECONDS));
              } else {
                consumers.get(i % consumers.size()).interrupt();
                List<Integer> some = queue.stream().limit(3).toList();
                some.stream().skip(some.size() / 2).filter(queue::remove).forEach(receive);
                assertThat(queue.size()).isBetween(0, capacity);
                Thread.sleep(0, 1);
              }
            } catch (InterruptedException expected) {
              // Only consumers are interrupted.
            }
          }
        });
    assertThat(queue).isEmpty();
    assertThat(queue.remainingCapacity()).isEqualTo(capacity);
  }

  @Test
  void holesCostNoCapacityAndLittleMemory() {
    Random random = new Random(1);
    BlockingQueue<Integer> ours = new ParkingQueue<>(300);
    BlockingQueue<Integer> theirs = new LinkedBlockingQueue<>(300);
    for (int i = 0; i < 60_000; i++) {
      int kind = random.nextInt(i / 3_000 % 2 == 0 ? 100 : 160);
      Integer recent = i - 1 - random.nextInt(200);
      if (kind < 55) {
        assertThat(ours.offer(i)).isEqualTo(theirs.offer(i));
      } else if (kind == 55) {
        assertThat(ours.removeIf(element -> element > recent))
            .isEqualTo(theirs.removeIf(element -> element > recent));
      } else if (kind < 100) {
        assertThat(ours.remove(recent)).isEqualTo(theirs.remove(recent));
      } else {
        assertThat(ours.poll()).isEqualTo(theirs.poll());
      }
      assertThat(ours.remainingCapacity()).isEqualTo(theirs.remainingCapacity());
      assertThat(i % 50 > 0 || List.copyOf(ours).equals(List.copyOf(theirs))).isTrue();
    }
    ours.clear();
    IntStream.range(0, 300).forEach(i -> ours.add(0));
    assertThat(ours.offer(0)).isFalse();
    ours.removeIf(element -> true);
    assertThat(GraphLayout.parseInstance(ours).totalSize()).isLessThan(2_500);
  }

  @Test
  void anIteratorFindsItsPlaceAfterItsChunkHasBeenCollected() {
    BlockingQueue<Integer> queue = new ParkingQueue<>(IntStream.range(0, 1_000).boxed().toList());
    Iterator<Integer> elements = queue.iterator();
    IntStream.range(0, 500).forEach(i -> elements.next());
    queue.removeIf(element -> element > 0 && element < 998);
    System.gc();
    elements.remove();
    assertThat(elements).toIterable().containsExactly(500, 998, 999);
    assertThat(queue).containsExactly(0, 998, 999);
  }

  @Test
  void whatACollectionRefusesStaysAtTheHead() {
    BlockingQueue<Integer> queue = new ParkingQueue<>(List.of(1, 2, 3));
    BlockingQueue<Integer> small = new ArrayBlockingQueue<>(1);
    assertThatThrownBy(() -> queue.drainTo(small)).isInstanceOf(IllegalStateException.class);
    List<Integer> prying =
        new ArrayList<>() {
          @Override
          public boolean add(Integer element) {
            return queue.contains(element) && queue.poll() != null;
          }
        };
    assertThatThrownBy(() -> queue.drainTo(prying))
        .hasMessageContaining("cannot take from the queue");
    assertThatThrownBy(() -> queue.drainTo(queue)).isInstanceOf(IllegalArgumentException.class);
    assertThat(small).containsExactly(1);
    assertThat(queue).containsExactly(2, 3);
  }

  @Test
  void badArgumentsGetTheJdksExceptions() {
    assertThatThrownBy(() -> new ParkingQueue<>(0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> new ParkingQueue<>(Arrays.asList(1, null)))
        .isInstanceOf(NullPointerException.class);
  }

  @Test
  void anExecutorCanRemovePurgeTimeOutAndStop() throws Exception {
    ThreadPoolExecutor pool = new ThreadPoolExecutor(2, 2, 10, MILLISECONDS, new ParkingQueue<>(4));
    pool.allowCoreThreadTimeOut(true);
    assertThat(pool.submit(() -> 1).get()).isEqualTo(1);
    while (pool.getPoolSize() > 0) {
      Thread.sleep(1);
    }
    Callable<Object> stuck = () -> new ParkingQueue<>().take();
    List<Future<Object>> tasks = Stream.generate(() -> pool.submit(stuck)).limit(6).toList();
    assertThatThrownBy(() -> pool.execute(() -> {})).hasMessageContaining("rejected");
    assertThat(pool.remove((Runnable) tasks.get(3))).isTrue();
    tasks.get(4).cancel(false);
    pool.purge();
    assertThat(pool.getQueue().remainingCapacity()).isEqualTo(2);
    assertThat(pool.shutdownNow()).isEqualTo(List.of(tasks.get(2), tasks.get(5)));
    assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void tenThousandVirtualThreadsOnOneCarrierAllGetThrough() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "needs virtual threads");
    assertThat(
            ChildJvm.run(
                List.of(
                    "-Djdk.virtualThreadScheduler.parallelism=1",
                    "-Djdk.virtualThreadScheduler.maxPoolSize=1"),
                Crowd.class))
        .isEqualTo("12497500");
  }

  public static final class Crowd {
    public static void main(String[] args) throws Exception {
      BlockingQueue<Integer> queue = new ParkingQueue<>(3);
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      List<Callable<Integer>> tasks = new ArrayList<>(Collections.nCopies(5_000, queue::take));
      IntStream.range(0, 5_000)
          .forEach(i -> tasks.add(() -> queue.offer(i, 1, TimeUnit.MINUTES) ? 0 : -1));
      Collections.rotate(tasks, 2_500);
      long sum = 0;
      for (Future<Integer> task : threads.invokeAll(tasks)) {
        sum += task.get();
      }
      System.out.println(sum);
    }
  }
}
