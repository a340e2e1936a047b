package dev.fenceline.sim.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Writes programs of two and three threads around one of the JDK's synchronizers, or a pool. */
final class SynchronizerPrograms {
  /** In a statement, # stands for one of these. A thread's result is r. */
  private static final List<String> BESIDE =
      List.of("", "", "x = 1;", "r = 3 * r + x;", "y = 1; r = 3 * r + x;", "x = 1; r = 3 * r + y;");

  private static final List<String> SIGNALS =
      List.of(
          "second.interrupt();",
          "second.interrupt();",
          "LockSupport.unpark(second);",
          "r = 3 * r + (Thread.interrupted() ? 1 : 0);");

  /** In a field, ? is whether it is fair. */
  private record Kind(String fields, List<String> statements) {}

  private static final List<Kind> SYNCHRONIZERS =
      List.of(
          new Kind(
              "static final ReentrantLock L = new ReentrantLock(?);",
              List.of(
                  "L.lock(); r = 3 * r + a++; # L.unlock();",
                  "L.lockInterruptibly(); r = 3 * r + a++; # L.unlock();",
                  "# if (L.tryLock()) { r = 3 * r + a++; L.unlock(); } else r = 3 * r + 2;",
                  "if (L.tryLock(1, TimeUnit.MILLISECONDS)) { a++; # L.unlock(); } else r = 3 * r + 2;",
                  "# r = 3 * r + (L.isLocked() ? 1 : 0);")),
          new Kind(
              "static final ReentrantLock L = new ReentrantLock(?); static final Condition C = L.newCondition();",
              List.of(
                  "L.lock(); try { r = 3 * r + (C.await(1, TimeUnit.MILLISECONDS) ? 1 : 2); a++; } finally { L.unlock(); }",
                  "L.lock(); try { r = 3 * r + (C.await(1, TimeUnit.HOURS) ? 1 : 2); } finally { L.unlock(); }",
                  "L.lock(); C.signal(); r = 3 * r + a; L.unlock();",
                  "L.lock(); C.signalAll(); # L.unlock();",
                  "L.lock(); r = 3 * r + L.getWaitQueueLength(C); L.unlock();")),
          new Kind(
              "static final ReentrantReadWriteLock L = new ReentrantReadWriteLock(?); static final Lock R = L.readLock(), W = L.writeLock();",
              List.of(
                  "R.lock(); r = 3 * r + a; # R.unlock();",
                  "W.lockInterruptibly(); r = 3 * r + a++; # W.unlock();",
                  "W.lock(); a++; R.lock(); W.unlock(); r = 3 * r + a; R.unlock();",
                  "if (R.tryLock()) { r = 3 * r + a; R.unlock(); } else r = 3 * r + 2;",
                  "if (R.tryLock(1, TimeUnit.MILLISECONDS)) { r = 3 * r + a; R.unlock(); } else r = 3 * r + 2;",
                  "if (W.tryLock(1, TimeUnit.MILLISECONDS)) { a++; W.unlock(); } else r = 3 * r + 2;")),
          new Kind(
              "static final Semaphore S = new Semaphore(1, ?);",
              List.of(
                  "S.acquire(); # S.release();",
                  "S.acquireUninterruptibly(); r = 3 * r + S.availablePermits(); S.release();",
                  "# S.release();",
                  "if (S.tryAcquire()) { # S.release(); } else r = 3 * r + 2;",
                  "if (S.tryAcquire(2, 1, TimeUnit.MILLISECONDS)) S.release(2); else r = 3 * r + 2;",
                  "{ int all = S.drainPermits(); r = 3 * r + all; S.release(all); }")),
          new Kind(
              "static final CountDownLatch D = new CountDownLatch(1);",
              List.of(
                  "# D.countDown();",
                  "D.countDown(); #",
                  "r = 3 * r + (D.await(1, TimeUnit.MILLISECONDS) ? 1 : 2); #",
                  "r = 3 * r + (D.await(1, TimeUnit.HOURS) ? 1 : 2); #",
                  "# r = 3 * r + (int) D.getCount();")));

  private static final Kind POOL =
      new Kind(
          "static final ForkJoinPool P = new ForkJoinPool(? ? 1 : 2); static int next() { pace(); return COUNT.getAndIncrement(); }"
              + " static ForkJoinTask<Integer> task() { return ForkJoinTask.adapt(() -> next()); }",
          List.of(
              "r = 5 * r + P.submit(task()).get();",
              "r = 5 * r + P.invoke(task());",
              "{ var t = P.submit(task()); pace(); r = 5 * r + (t.isDone() ? 1 : 0); t.join(); }",
              "{ var t = P.submit(() -> 1); pace(); r = 5 * r + (t.cancel(false) ? 1 : 0); }",
              "r = 5 * r + P.submit(() -> { var t = task().fork(); int own = next(); return t.join() < own ? 1 : 0; }).get();",
              "r = 5 * r + P.submit(() -> { var t = task().fork(); var u = task().fork(); pace(); return t.join() < u.join() ? 1 : 0; }).get();",
              "r = 5 * r + CompletableFuture.supplyAsync(() -> next(), P).join();",
              "r = 5 * r + next();"));

  private final SplittableRandom random;
  private int written;

  SynchronizerPrograms(long seed) {
    random = new SplittableRandom(seed);
  }

  String withASynchronizer(String name) {
    Kind kind = SYNCHRONIZERS.get(written++ % SYNCHRONIZERS.size());
    List<List<String>> parts = new ArrayList<>();
    int threads = random.nextInt(3) == 0 ? 3 : 2;
    for (int i = 0; i < threads; i++) {
      List<String> part = new ArrayList<>(List.of(statement(kind)));
      if (random.nextInt(3) == 0) {
        part.add(random.nextInt(2), pick(SIGNALS));
      }
      parts.add(part);
    }
    return source(name, kind, parts);
  }

  String withAPool(String name) {
    return source(name, POOL, List.of(List.of(statement(POOL)), List.of(statement(POOL))));
  }

  private String source(String name, Kind kind, List<List<String>> parts) {
    return Generator.source(
        name, kind.fields.replaceFirst("\\?", "" + random.nextBoolean()) + "\n  ", parts);
  }

  private String statement(Kind kind) {
    return pick(kind.statements).replace("#", pick(BESIDE));
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
