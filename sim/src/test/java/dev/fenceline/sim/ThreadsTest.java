package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Checks.started;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The life of a thread. */
@SuppressWarnings({"WaitNotInLoop", "ThreadPriorityCheck", "StaticGuardedByInstance"})
class ThreadsTest {
  private static final Object LOCK = new Object();
  private static int count;

  private static long work(int laps) {
    long sum = 0;
    for (int i = 0; i < laps; i++) {
      sum += i ^ sum;
    }
    return sum;
  }

  @Test
  void aDaemonIsFollowedThroughLongWork() {
    failsFrom(Model.SC, () -> started(() -> assertEquals(-1, work(50_000)), true));
  }

  @Test
  void aLongComputationBeatsALongTimeout() {
    passes(
        () -> {
          Thread worker = started(() -> work(50_000));
          worker.join(10_000);
          assertFalse(worker.isAlive());
        });
  }

  @Test
  void aDaemonThatComputesForEverIsABound() {
    Report report =
        new Simulator()
            .models(Model.SC)
            .check(
                () ->
                    started(
                        () -> {
                          for (long i = 0; i >= 0; i++) {
                            count++;
                          }
                        },
                        true));
    assertThat(report.assertPassed().toString()).contains("Bound: " + Bound.ENDLESS_WORK);
  }

  @Test
  void joinGivesUpTheThreadsMonitorWhichItsEndNeeds() {
    assertThat(
            outcomes(
                () -> {
                  Thread worker =
                      started(
                          () -> {
                            synchronized (Thread.currentThread()) {
                              count++;
                            }
                          });
                  synchronized (worker) {
                    int before = count;
                    worker.join();
                    outcome(before, count);
                  }
                }))
        .containsExactly("0, 1", "1, 1");
  }

  @Test
  void aThreadThatEndsNotifiesThoseWhoWaitOnIt() {
    passes(
        () -> {
          Thread worker = started(() -> count++);
          synchronized (worker) {
            while (worker.isAlive()) {
              worker.wait();
            }
          }
          assertEquals(1, count);
        });
  }

  @Test
  void ofTwoStartsOneThrows() {
    assertThat(
            outcomes(
                () -> {
                  Thread thread = new Thread(() -> count++);
                  Simulator.Task start =
                      () -> {
                        try {
                          thread.start();
                        } catch (IllegalThreadStateException e) {
                          outcome("refused");
                        }
                      };
                  inParallel(start, start);
                  thread.join();
                  outcome(count);
                }))
        .containsExactly("1; refused");
  }

  private static void await(Thread thread, Thread.State state) {
    while (thread.getState() != state) {
      Thread.yield();
    }
  }

  @Test
  void aThreadShowsEachStateThatItIsIn() {
    new Simulator()
        .spuriousWakeups(false)
        .check(
            () -> {
              Thread thread;
              synchronized (LOCK) {
                thread =
                    started(
                        () -> {
                          synchronized (LOCK) {
                            LOCK.wait();
                          }
                          LockSupport.parkNanos(60_000_000_000L);
                        });
                await(thread, Thread.State.BLOCKED);
              }
              await(thread, Thread.State.WAITING);
              synchronized (LOCK) {
                LOCK.notify();
                assertEquals(Thread.State.BLOCKED, thread.getState());
              }
              await(thread, Thread.State.TIMED_WAITING);
              LockSupport.unpark(thread);
              await(thread, Thread.State.TERMINATED);
            })
        .assertPassed();
  }

  private static void addUnder(Object lock) {
    synchronized (lock) {
      count++;
    }
  }

  private static void addTwiceUnder(Supplier<Object> lock) {
    inParallel(() -> addUnder(lock.get()), () -> addUnder(lock.get()));
    outcome(count);
  }

  @Test
  void aComputedStringIsANewObject() {
    assertThat(outcomes(() -> addTwiceUnder(() -> Long.toString(7)))).contains("1");
    assertThat(outcomes(() -> addTwiceUnder(() -> "%s".formatted(1.5)))).contains("1");
    assertThat(outcomes(() -> addTwiceUnder(() -> Long.toString(7).intern()))).containsExactly("2");
  }

  @Test
  void aNativeMethodCanReadAnotherThreadsString() {
    assertThat(
            outcomes(
                () -> {
                  String[] text = new String[1];
                  started(() -> text[0] = count + ".5").join();
                  outcome(Float.parseFloat(text[0]), text[0].intern());
                }))
        .containsExactly("0.5, 0.5");
  }

  private static int depth(int calls) {
    return calls == 0 ? 0 : 1 + depth(calls - 1);
  }

  @Test
  void theStackIsAboutAsDeepAsARealOne() {
    assertThat(bounds(() -> inParallel(() -> outcome(depth(3_000))))).isEmpty();
    assertThat(bounds(() -> outcome(depth(10_000)))).containsExactly(Bound.FIXED_STACK);
    assertThat(new Simulator().models(Model.SC).check(() -> outcome(depth(-1))).toString())
        .contains("StackOverflowError");
  }

  private static String traits() throws InterruptedException {
    ClassLoader loader = new ClassLoader(null) {};
    StringBuilder traits = new StringBuilder();
    Thread parent =
        new Thread(
            () -> {
              Thread child = new Thread("child");
              traits.append(child.toString().replaceFirst("#\\d+", ""));
              traits.append(child.getContextClassLoader() == loader);
            });
    parent.setPriority(3);
    parent.setContextClassLoader(loader);
    try {
      parent.setPriority(Thread.MAX_PRIORITY + 1);
    } catch (IllegalArgumentException e) {
      traits.append("refused");
    }
    parent.start();
    parent.join();
    return traits.toString();
  }

  @Test
  void aThreadInheritsItsPriorityAndItsLoaderAsOnThisJvm() throws InterruptedException {
    assertThat(outcomes(() -> outcome(traits()))).containsExactly(traits());
  }
}
