package dev.fenceline.bench.sim;

import dev.fenceline.sim.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The tests that {@link LocksAndPools} checks. Each execution has fresh statics. */
@SuppressWarnings({"UnusedMethod", "WaitNotInLoop"}) // called by name, and some have bugs
final class LockedPrograms {
  private static int count;

  private LockedPrograms() {}

  private interface NumberedTask {
    void run(int ticket) throws InterruptedException;
  }

  private static void expect(int wanted, int found) {
    if (wanted != found) {
      throw new AssertionError(found + ", not " + wanted);
    }
  }

  private static Simulator.Task sections(Lock lock, int each) {
    return () -> {
      for (int i = 0; i < each; i++) {
        lock.lock();
        try {
          count++;
        } finally {
          lock.unlock();
        }
      }
    };
  }

  /** Each thread has a task of its own, so every order counts. */
  private static void sections(boolean fair, int threads, int each) {
    Lock lock = new ReentrantLock(fair);
    Simulator.Task[] tasks = new Simulator.Task[threads];
    Arrays.setAll(tasks, thread -> sections(lock, each));
    Simulator.inParallel(tasks);
    expect(threads * each, count);
  }

  static void twins8x1() {
    Simulator.Task[] tasks = new Simulator.Task[8];
    Arrays.fill(tasks, sections(new ReentrantLock(), 1));
    Simulator.inParallel(tasks);
    expect(tasks.length, count);
  }

  static void lock2x1() {
    sections(false, 2, 1);
  }

  static void lock3x1() {
    sections(false, 3, 1);
  }

  static void lock4x1() {
    sections(false, 4, 1);
  }

  static void lock6x1() {
    sections(false, 6, 1);
  }

  static void lock8x1() {
    sections(false, 8, 1);
  }

  static void lock2x10() {
    sections(false, 2, 10);
  }

  static void lock3x2() {
    sections(false, 3, 2);
  }

  static void fairLock3x2() {
    sections(true, 3, 2);
  }

  private static void handOver(BlockingQueue<Integer> queue) {
    Simulator.inParallel(
        () -> {
          queue.put(1);
          queue.put(2);
        },
        () -> {
          expect(1, queue.take());
          expect(2, queue.take());
        });
  }

  static void arrayQueue() {
    handOver(new ArrayBlockingQueue<>(1));
  }

  static void linkedQueue() {
    handOver(new LinkedBlockingQueue<>(1));
  }

  static void transferQueue() {
    handOver(new LinkedTransferQueue<>());
  }

  static void synchronousQueue() {
    handOver(new SynchronousQueue<>());
  }

  static void fairSynchronousQueue() {
    handOver(new SynchronousQueue<>(true));
  }

  static void poolOfTwo() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    AtomicInteger done = new AtomicInteger();
    Future<?> first = pool.submit(done::incrementAndGet);
    Future<?> second = pool.submit(done::incrementAndGet);
    first.get();
    second.get();
    pool.shutdown();
    expect(2, pool.awaitTermination(1, TimeUnit.MINUTES) ? done.get() : -1);
  }

  private static void oneTask(ExecutorService pool) throws Exception {
    expect(1, pool.submit(() -> 1).get());
    pool.shutdown();
  }

  static void singleExecutor() throws Exception {
    oneTask(Executors.newSingleThreadExecutor());
  }

  static void cachedExecutor() throws Exception {
    oneTask(Executors.newCachedThreadPool());
  }

  static void scheduledExecutor() throws Exception {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
    expect(1, pool.schedule(() -> 1, 10, TimeUnit.MILLISECONDS).get());
    pool.shutdown();
  }

  private static void twentyTasks(NumberedTask task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    AtomicInteger tickets = new AtomicInteger();
    List<Future<?>> futures = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      futures.add(
          pool.submit(
              () -> {
                task.run(tickets.getAndIncrement());
                return true;
              }));
    }
    for (Future<?> future : futures) {
      future.get();
    }
    pool.shutdown();
  }

  static void lostUpdate() throws Exception {
    twentyTasks(ticket -> count++);
    expect(20, count);
  }

  static void checkThenAct() throws Exception {
    Map<String, Integer> cache = new ConcurrentHashMap<>();
    AtomicInteger loads = new AtomicInteger();
    twentyTasks(
        ticket -> {
          if (!cache.containsKey("key")) {
            cache.put("key", loads.incrementAndGet());
          }
        });
    expect(1, loads.get());
  }

  static void missedSignal() throws Exception {
    Object monitor = new Object();
    AtomicBoolean done = new AtomicBoolean();
    twentyTasks(
        ticket -> {
          if (ticket == 10 && !done.get()) {
            synchronized (monitor) {
              monitor.wait();
            }
          } else if (ticket == 11) {
            done.set(true);
            synchronized (monitor) {
              monitor.notifyAll();
            }
          }
        });
  }

  static void missingBarrier() throws Exception {
    AtomicBoolean ready = new AtomicBoolean();
    twentyTasks(
        ticket -> {
          if (ticket == 10) {
            count = 1;
            ready.setOpaque(true);
          } else if (ready.getAcquire()) {
            expect(1, count);
          }
        });
  }
}
