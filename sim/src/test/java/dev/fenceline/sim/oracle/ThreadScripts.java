package dev.fenceline.sim.oracle;

import static dev.fenceline.sim.oracle.Rendering.ending;
import static dev.fenceline.sim.oracle.Rendering.lines;
import static dev.fenceline.sim.oracle.Rendering.resultOf;

import dev.fenceline.sim.oracle.Rendering.Action;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Uses of threads whose results do not depend on the schedule. */
@SuppressWarnings({"WaitNotInLoop", "ThreadPriorityCheck", "ThreadLocalUsage", "DoNotCall"})
final class ThreadScripts {
  private ThreadScripts() {}

  static void awaitState(Thread thread, Thread.State state) {
    while (thread.getState() != state) {
      Thread.yield();
    }
  }

  public static String aThreadsLife() throws Exception {
    List<Object> seen = new ArrayList<>();
    CountDownLatch go = new CountDownLatch(1);
    Thread thread = new Thread(() -> seen.add(ending(go::await)), "worker");
    thread.setUncaughtExceptionHandler((dead, e) -> {});
    String before = lines(thread.getState(), thread.isAlive(), ending(thread::join));
    thread.start();
    awaitState(thread, Thread.State.WAITING);
    String during =
        lines(
            ending(thread::start),
            ending(() -> thread.setDaemon(true)),
            ending(() -> thread.join(1)),
            ending(() -> thread.join(0, 1)),
            ending(() -> thread.join(-1)),
            thread.isAlive(),
            thread.getId() == Thread.currentThread().getId());
    thread.interrupt();
    thread.join();
    return before + during + lines(seen, thread.getState(), thread.getThreadGroup());
  }

  public static String anInterruptEndsEachWaitOnce() {
    Object lock = new Object();
    List<Object> seen = new ArrayList<>();
    for (Action wait :
        List.<Action>of(
            () -> Thread.sleep(60_000),
            () -> Thread.sleep(60_000, 1),
            () -> Thread.sleep(0),
            () -> Thread.sleep(-1),
            () -> Thread.sleep(0, -1),
            lock::wait,
            () -> lock.wait(60_000),
            () -> lock.wait(0, 1_000_000),
            () -> Thread.currentThread().join(),
            LockSupport::park,
            () -> LockSupport.park(lock),
            () -> LockSupport.parkNanos(Long.MAX_VALUE),
            () -> LockSupport.parkNanos(lock, Long.MAX_VALUE),
            () -> LockSupport.parkUntil(Long.MAX_VALUE),
            () -> LockSupport.parkUntil(lock, Long.MAX_VALUE))) {
      Thread.currentThread().interrupt();
      synchronized (lock) {
        seen.add(ending(wait) + Thread.currentThread().isInterrupted() + Thread.interrupted());
      }
    }
    return lines(seen.toArray());
  }

  public static String aMonitorMustBeHeld() {
    Object lock = new Object();
    return lines(
        ending(lock::notify),
        ending(lock::notifyAll),
        ending(lock::wait),
        ending(() -> lock.wait(1)),
        Thread.holdsLock(lock));
  }

  public static String aParkedThreadWaitsUntilItIsUnparked() throws Exception {
    Semaphore done = new Semaphore(0);
    Thread thread =
        new Thread(
            () -> {
              LockSupport.setCurrentBlocker("blocker");
              while (!done.tryAcquire()) {
                LockSupport.park();
              }
            });
    thread.start();
    awaitState(thread, Thread.State.WAITING);

    done.release();
    LockSupport.unpark(thread);
    LockSupport.unpark(null);
    thread.join();
    return lines(thread.getState(), done.availablePermits());
  }

  public static String aChildInheritsWhatWasThereWhenItWasMade() throws Exception {
    ThreadLocal<String> own = ThreadLocal.withInitial(() -> "initial");
    InheritableThreadLocal<String> inherited = new InheritableThreadLocal<>();
    own.set("parent's");
    inherited.set("early");
    Thread.currentThread().setPriority(3);
    Thread.currentThread().setContextClassLoader(null);
    Callable<String> look =
        () -> {
          Thread self = Thread.currentThread();
          return lines(
              own.get(),
              inherited.get(),
              self.getPriority(),
              self.getContextClassLoader(),
              self.isDaemon());
        };
    FutureTask<String> heir = new FutureTask<>(look);
    FutureTask<String> stranger = new FutureTask<>(look);
    List<Thread> threads =
        List.of(new Thread(heir), new Thread(null, stranger, "stranger", 0, false));
    inherited.set("late");
    own.remove();
    threads.forEach(Thread::start);
    return heir.get() + stranger.get() + own.get();
  }

  public static String aGroupKnowsItsThreadsAndHearsOfTheirFailures() throws Exception {
    List<Object> seen = new ArrayList<>();
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((dead, e) -> seen.add(e.getMessage()));
    try {
      ThreadGroup group = new ThreadGroup("group");
      Thread thread = new Thread(group, () -> ending(new CountDownLatch(1)::await), "member");
      thread.start();
      seen.add(group.activeCount());
      group.interrupt();
      thread.join();
      seen.add(group.activeCount());
      group.uncaughtException(thread, new IllegalStateException("lost"));
      return lines(seen, group.getName(), group.parentOf(group));
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
  }

  public static String drawsAreWithinTheirBounds() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return lines(
        random.nextInt(1),
        random.nextInt(4, 5),
        random.nextLong(1),
        random.nextLong(-2, -1),
        resultOf(() -> random.nextInt(0)),
        resultOf(() -> random.nextLong(3, 3)),
        resultOf(() -> random.nextDouble(-1)),
        ending(() -> random.setSeed(1)),
        random.nextDouble() < 1,
        Math.random() < 1,
        ending(random::nextBoolean),
        ending(random::nextInt),
        ending(random::nextLong),
        ending(random::nextFloat),
        ending(() -> random.nextBytes(new byte[1])),
        new Random().nextDouble() < 1,
        ending(new SplittableRandom()::nextLong),
        new ConcurrentSkipListSet<>(List.of(3, 1, 2)));
  }

  public static String eachConstructorMakesAThread() {
    Runnable task = () -> {};
    ThreadGroup group = new ThreadGroup("group");
    return lines(
        new Thread().getName().startsWith("Thread-"),
        new Thread(group, task).getThreadGroup().getName(),
        new Thread(group, "one").getName(),
        new Thread(group, task, "two", 1).getName(),
        resultOf(() -> new Thread((String) null)));
  }

  public static String theClockDoesNotRunBackwards() throws Exception {
    long start = System.nanoTime();
    long date = System.currentTimeMillis();
    Thread.sleep(2);
    Thread.onSpinWait();
    return lines(System.nanoTime() - start >= 2_000_000, Instant.now().toEpochMilli() > date);
  }
}
