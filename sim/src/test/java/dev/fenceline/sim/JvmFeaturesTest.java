package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What the simulated JVM does besides loads and stores. */
@SuppressWarnings({
  "WaitNotInLoop",
  "StaticGuardedByInstance",
  "ThreadLocalUsage",
  "ClassInitializationDeadlock",
  "StaticAssignmentInConstructor"
})
class JvmFeaturesTest {
  private static final Object LOCK = new Object();
  private static int count;
  private static long wide;
  private static boolean ready;
  private static volatile boolean flag;

  @Test
  void plainLongsTearUnderJavaOrOnRequest() {
    Simulator.Body test = () -> inParallel(() -> wide = -1, () -> outcome(Long.toHexString(wide)));
    assertThat(passes(test).outcomes(Model.RMO)).containsExactly("0", "ffffffffffffffff");
    assertThat(passes(test).outcomes(Model.JAVA))
        .containsExactly("0", "ffffffff", "ffffffff00000000", "ffffffffffffffff");
    assertThat(new Simulator().tearing(true).check(test).outcomes(Model.RMO)).hasSize(4);
    assertThat(new Simulator().tearing(false).check(test).outcomes(Model.JAVA)).hasSize(2);
    Simulator.Body atomic =
        () -> {
          AtomicLongArray array = new AtomicLongArray(1);
          inParallel(() -> array.setOpaque(0, -1), () -> outcome(array.getOpaque(0)));
        };
    assertThat(new Simulator().tearing(true).check(atomic).outcomes(Model.JAVA))
        .containsExactly("-1", "0");
  }

  @Test
  void cloneAndArraycopyReadOneElementAtATime() {
    Report report =
        passes(
            () -> {
              int[] shared = new int[2];
              inParallel(
                  () -> System.arraycopy(new int[] {1, 1}, 0, shared, 0, 2),
                  () -> outcome(Arrays.toString(shared.clone())));
            });
    assertThat(report.outcomes(Model.SC)).containsExactly("[0, 0]", "[0, 1]", "[1, 0]", "[1, 1]");
  }

  @Test
  void aWeakCasCanFailForNoReasonAndItsLoopStillEnds() {
    assertThat(
            outcomes(
                () -> {
                  AtomicInteger number = new AtomicInteger();
                  inParallel(() -> outcome(number.weakCompareAndSetVolatile(0, 1)));
                }))
        .containsExactly("false", "true");
    assertThat(
            outcomes(
                () -> {
                  AtomicInteger number = new AtomicInteger();
                  inParallel(
                      () -> number.updateAndGet(n -> n + 1), () -> number.updateAndGet(n -> n + 2));
                  outcome(number.get());
                }))
        .containsExactly("3");
  }

  private static final class Counted {
    static final int NUMBER = ++count;
    static final String BY = Thread.currentThread().getName();
  }

  private static final class Chicken {
    static final int AGE = Egg.AGE + 1;
  }

  private static final class Egg {
    static final int AGE = Chicken.AGE + 1;
  }

  private static final class Broken {
    static final int NUMBER = Integer.parseInt("none");
  }

  @Test
  void aClassIsInitialisedOnceInEachExecutionByWhoeverComesFirst() {
    assertThat(
            outcomes(
                () -> {
                  inParallel(
                      () -> assertEquals(1, Counted.NUMBER), () -> assertEquals(1, Counted.NUMBER));
                  outcome(count, Counted.BY);
                }))
        .containsExactly("1, task 1", "1, task 2");
    assertThat(
            failsFrom(
                    Model.SC, () -> inParallel(() -> outcome(Chicken.AGE), () -> outcome(Egg.AGE)))
                .toString())
        .contains("deadlock");
    assertThat(check(() -> inParallel(() -> outcome(Broken.NUMBER))).toString())
        .contains("ExceptionInInitializerError", "NumberFormatException");
  }

  @Test
  void aLostNotificationIsADeadlock() {
    passes(() -> inParallel(() -> await(true), JvmFeaturesTest::signal));
    assertThat(
            failsFrom(Model.SC, () -> inParallel(() -> await(false), JvmFeaturesTest::signal))
                .toString())
        .contains("deadlock", "task 1 waits for ever", "JvmFeaturesTest.await(");
    failsFrom(
        Model.SC, () -> inParallel(() -> await(true), () -> await(true), JvmFeaturesTest::signal));
  }

  private static void await(boolean checks) throws InterruptedException {
    synchronized (LOCK) {
      if (!checks) {
        LOCK.wait();
      }
      while (!ready) {
        LOCK.wait();
      }
    }
  }

  private static void signal() {
    synchronized (LOCK) {
      ready = true;
      LOCK.notify();
    }
  }

  @Test
  void aWaitMayEndForNoReasonAndAParkOnRequest() {
    Simulator.Body waits = () -> inParallel(JvmFeaturesTest::waitOnce, JvmFeaturesTest::signal);
    assertThat(failsFrom(Model.SC, waits).toString()).contains("expected: <true> but was: <false>");
    new Simulator().spuriousWakeups(false).check(waits).assertPassed();
    Simulator.Body parks =
        () -> {
          Thread main = Thread.currentThread();
          new Thread(
                  () -> {
                    ready = true;
                    LockSupport.unpark(main);
                  })
              .start();
          LockSupport.park();
          assertEquals(true, ready);
        };
    passes(parks);
    assertThat(new Simulator().spuriousWakeups(true).check(parks).status())
        .isEqualTo(Status.FAILED);
  }

  private static void waitOnce() throws InterruptedException {
    synchronized (LOCK) {
      if (!ready) {
        LOCK.wait();
      }
      assertEquals(true, ready);
    }
  }

  @Test
  void locksTakenInOppositeOrdersDeadlock() {
    assertThat(
            failsFrom(Model.SC, () -> inParallel(() -> nest("a", "b"), () -> nest("b", "a")))
                .toString())
        .contains("deadlock", "lock \"a\"", "wait for \"b\"");
    passes(() -> inParallel(() -> nest("a", "b"), () -> nest("a", "b"), () -> nest("a", "a")));
  }

  private static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        count++;
      }
    }
  }

  @Test
  void parkReturnsForAPermitOrAnInterrupt() {
    for (Simulator.Body test :
        List.<Simulator.Body>of(() -> wake(LockSupport::unpark), () -> wake(Thread::interrupt))) {
      assertThat(outcomes(test)).containsExactly("1");
    }
    failsFrom(Model.SC, () -> wake(thread -> {}));
  }

  private static void wake(Consumer<Thread> how) {
    Thread sleeper =
        new Thread(
            () -> {
              LockSupport.park();
              outcome(count);
            });
    sleeper.start();
    count = 1;
    how.accept(sleeper);
  }

  @Test
  void interruptsEndWaitsAndSleeps() {
    assertThat(
            outcomes(
                () -> {
                  Thread waiter =
                      new Thread(
                          () -> {
                            try {
                              Thread.sleep(10);
                              count = 1;
                              await(false);
                            } catch (InterruptedException e) {
                              outcome(count, Thread.interrupted());
                            }
                          });
                  waiter.start();
                  waiter.interrupt();
                  waiter.join();
                }))
        .containsExactly("0, false", "1, false");
  }

  @Test
  void threadLocalsAreEachThreadsOwn() {
    assertThat(
            outcomes(
                () -> {
                  ThreadLocal<int[]> own = ThreadLocal.withInitial(() -> new int[1]);
                  ThreadLocal<String> inherited = new InheritableThreadLocal<>();
                  inherited.set("passed on");
                  inParallel(
                      () -> own.get()[0]++,
                      () -> outcome(++own.get()[0], own.get()[0], inherited.get()));
                }))
        .containsExactly("1, 1, passed on");
  }

  @Test
  void whatVariesOnARealJvmDoesNotHere() {
    Simulator.Body test =
        () ->
            inParallel(
                () -> count++,
                () ->
                    outcome(
                        Runtime.getRuntime().availableProcessors(),
                        Thread.currentThread().getId(),
                        new Object().hashCode(),
                        System.nanoTime(),
                        System.currentTimeMillis(),
                        Instant.now().toEpochMilli(),
                        new Random(1).nextInt()));
    assertThat(outcomes(test)).as("the clock jumps, or not").hasSize(2).isEqualTo(outcomes(test));
    assertThat(new Simulator().clockJumps(false).check(test).outcomes(Model.JAVA)).hasSize(1);
    assertThat(new Simulator().cpus(64).check(test).outcomes(Model.SC))
        .allMatch(line -> line.startsWith("64, 3, "));
  }

  @Test
  void aDaemonMayWaitForEverAndAHandlerMayCatch() {
    assertThat(
            outcomes(
                () -> {
                  Thread daemon = new Thread(LockSupport::park);
                  daemon.setDaemon(true);
                  daemon.start();
                  Thread thrower = new Thread(() -> Integer.parseInt("x"));
                  thrower.setUncaughtExceptionHandler(
                      (thread, e) -> outcome(e.getClass().getSimpleName()));
                  thrower.start();
                }))
        .containsExactly("NumberFormatException");
  }

  @Test
  void racesAreListedAndFailOnRequest() {
    Simulator.Body test =
        () ->
            inParallel(
                () -> count = 1, () -> outcome(count), () -> flag = true, () -> ready = flag);
    assertThat(passes(test).races())
        .singleElement()
        .asString()
        .startsWith("JvmFeaturesTest.count: store at JvmFeaturesTest.java:");
    assertThat(new Simulator().failOnRaces(true).check(test).status()).isEqualTo(Status.FAILED);
  }

  @Test
  void whatCannotBeSeenIsUnsupportedAndSaysWhere() {
    for (Simulator.Body test :
        List.<Simulator.Body>of(
            () -> inParallel(() -> System.loadLibrary("own")),
            () -> new File("x").delete(),
            () -> new ServerSocket(0).close(),
            () -> System.exit(0))) {
      Report report = check(test);
      assertThat(report.status()).as("%s", report).isEqualTo(Status.UNSUPPORTED);
      assertThat(report.toString()).contains("(JvmFeaturesTest.java:");
    }
  }
}
