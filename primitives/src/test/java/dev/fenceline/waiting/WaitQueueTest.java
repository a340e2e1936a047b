package dev.fenceline.waiting;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.queue.ParkingQueue;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitQueueTest {
  /** Lets through those whose names it has been given. */
  private static final class Door extends WaitQueue {
    final Set<Object> invited = ConcurrentHashMap.newKeySet();

    @Override
    protected boolean isReady() {
      return !invited.isEmpty();
    }

    @Override
    protected Object attempt(Object name) {
      if (invited.remove(name)) {
        return name;
      }
      return null;
    }
  }

  private record Sleeper(Thread thread, Future<Object> result) {}

  private final Door door = new Door();

  private Sleeper sleeper(String name, long nanos) {
    FutureTask<Object> task = new FutureTask<>(() -> door.await(name, nanos));
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    awaitSleep(thread);
    return new Sleeper(thread, task);
  }

  private void awaitSleep(Thread thread) {
    while (thread.isAlive() && LockSupport.getBlocker(thread) != door) {
      LockSupport.parkNanos(100_000);
    }
  }

  /** As for one far back in a line, whose signal is still on its way when its time ends. */
  @Test
  void aWaitThatTimesOutTakesWhatCameInTime() throws Exception {
    Sleeper late = sleeper("late", MILLISECONDS.toNanos(1_000));
    door.invited.add("late");
    assertThat(late.result.get()).isEqualTo("late");
  }

  @Test
  void newcomersOvertakeASleeperOnlySoOften() throws Exception {
    Sleeper first = sleeper("first", WaitQueue.FOREVER);
    for (int i = 0; i < WaitQueue.MOST_OVERTAKES; i++) {
      assertThat(door.admitsNewcomer()).isTrue();
      door.invited.add("newcomer");
      assertThat(door.await("newcomer", WaitQueue.FOREVER)).isEqualTo("newcomer");
    }
    assertThat(door.admitsNewcomer()).isFalse();

    door.invited.add("first");
    door.signal();
    assertThat(first.result.get()).isEqualTo("first");
    assertThat(door.admitsNewcomer()).isTrue();
  }

  @Test
  void aSleeperThatIsWokenInVainKeepsItsPlaceAndSoonShutsNewcomersOut() throws Exception {
    Sleeper first = sleeper("first", WaitQueue.FOREVER);
    Sleeper second = sleeper("second", WaitQueue.FOREVER);
    while (door.admitsNewcomer()) {
      door.signal();
      LockSupport.parkNanos(100_000);
    }
    door.invited.addAll(List.of("first", "second"));
    door.signal();

    assertThat(List.of(first.result.get(), second.result.get())).containsExactly("first", "second");
    assertThat(door.admitsNewcomer()).isTrue();
  }

  @Test
  void cancelledWaitersAreUnlinkedOnceTheyOutnumberTheRest() throws Exception {
    Sleeper resident = sleeper("resident", WaitQueue.FOREVER);
    List<Sleeper> others = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      others.add(sleeper("other", WaitQueue.FOREVER));
    }
    Collections.shuffle(others, new Random(1));
    int sweeps = 0;
    for (int left = others.size(), listed = listed(); left > 0; left--) {
      others.get(left - 1).thread.interrupt();
      others.get(left - 1).thread.join();
      sweeps += listed() < listed ? 1 : 0;
      listed = listed();
      assertThat(listed).isBetween(left, 2 * left);
    }
    assertThat(sweeps).as("passes over the list").isBetween(1, 7);

    door.invited.add("resident");
    door.signal();
    assertThat(resident.result.get()).isEqualTo("resident");
  }

  private int listed() throws ReflectiveOperationException {
    int count = 0;
    for (String start : List.of("first", "arrivals")) {
      for (Waiter at = (Waiter) read(WaitList.class, start, read(WaitQueue.class, "list", door));
          at != null;
          at = at.next) {
        count++;
      }
    }
    return count;
  }

  private static Object read(Class<?> type, String name, Object from)
      throws ReflectiveOperationException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(from);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPoolMakesUpForItsBlockedWorker(boolean takeBlocks) throws Exception {
    BlockingQueue<String> queue = new ParkingQueue<>(1);
    queue.addAll(takeBlocks ? List.of() : List.of("there"));
    Callable<Object> put =
        () -> {
          queue.put("put");
          return null;
        };
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      BlockingQueue<Thread> worker = new ParkingQueue<>();
      Callable<Object> blocked = takeBlocks ? queue::take : put;
      Future<Object> first =
          pool.submit(() -> worker.add(Thread.currentThread()) ? blocked.call() : null);
      for (Thread thread = worker.take(); thread.getState() != Thread.State.WAITING; ) {
        Thread.sleep(1);
      }
      pool.execute(new FutureTask<>(takeBlocks ? put : queue::take));
      while (!first.isDone()) { // a get would run the second task itself
        Thread.sleep(1);
      }
      assertThat(queue).containsExactlyElementsOf(takeBlocks ? List.of() : List.of("put"));
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aPoolAtItsLimitOfThreadsStillWaits() throws Exception {
    BlockingQueue<String> queue = new ParkingQueue<>();
    ForkJoinPool pool =
        new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            1,
            1,
            1,
            null,
            1,
            TimeUnit.MINUTES);
    try {
      FutureTask<String> taking = new FutureTask<>(queue::take);
      pool.execute(taking);
      Thread.sleep(50);
      queue.put("late");
      assertThat(taking.get()).isEqualTo("late");
    } finally {
      pool.shutdownNow();
    }
  }
}
