package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whoever waits for another thread ends by parking, and comes back as it went. */
@Timeout(value = 150, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
  /** Runs the waiter on a thread of its own, and holds it up until it has parked several times. */
  static void holdUp(Waits.Scene scene, Runnable waiter) throws InterruptedException {
    Thread thread = new Thread(waiter, "waiter");
    thread.setDaemon(true);
    scene
        .holder()
        .accept(
            () -> {
              thread.start();
              for (int seen = 0; seen < 5 && thread.isAlive(); ) {
                LockSupport.parkNanos(1_000_000);
                seen += thread.getState() == Thread.State.TIMED_WAITING ? 1 : 0;
              }
            });
    thread.join();
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedWaiterParksAndKeepsItsStatus(Waits wait) throws InterruptedException {
    Waits.Scene scene = wait.stage();
    AtomicBoolean interrupted = new AtomicBoolean();
    long[] parks = {0};
    holdUp(
        scene,
        () -> {
          Thread.currentThread().interrupt();
          scene.waiter().run();
          interrupted.set(Thread.interrupted());
          long id = Thread.currentThread().getId();
          parks[0] = ManagementFactory.getThreadMXBean().getThreadInfo(id).getWaitedCount();
        });
    assertThat(interrupted).isTrue();
    assertThat(parks[0])
        .as("parks, which an interrupt must not turn into a spin")
        .isBetween(1L, 2000L);
  }

  /** An event loop that is woken while it polls must not then sleep for ever. */
  @ParameterizedTest
  @EnumSource
  void aWaiterKeepsItsPermitAndGainsNoInterrupt(Waits wait) throws InterruptedException {
    Waits.Scene scene = wait.stage();
    AtomicBoolean wokeUninterrupted = new AtomicBoolean();
    holdUp(
        scene,
        () -> {
          LockSupport.unpark(Thread.currentThread());
          scene.waiter().run();
          LockSupport.park();
          wokeUninterrupted.set(!Thread.interrupted());
        });
    assertThat(wokeUninterrupted).isTrue();
  }

  @Test
  void virtualWaitersLeaveTheHolderACarrier() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "needs virtual threads");
    assertThat(ChildJvm.run(List.of("-Djdk.virtualThreadScheduler.parallelism=2"), Crowd.class))
        .hasLineCount(Waits.values().length);
  }

  /** The holder parks, and can go on only if the waiters give up their carriers. */
  public static final class Crowd {
    private static Thread virtual(Runnable task) throws ReflectiveOperationException {
      return (Thread)
          Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    }

    public static void main(String[] args) throws Exception {
      for (Waits wait : Waits.values()) {
        Waits.Scene scene = wait.stage();
        Semaphore inside = new Semaphore(0);
        Semaphore go = new Semaphore(0);
        Runnable stall =
            () -> {
              inside.release();
              go.acquireUninterruptibly();
            };
        List<Thread> threads =
            new ArrayList<>(List.of(virtual(() -> scene.holder().accept(stall))));
        inside.acquire();
        int waiters = wait == Waits.SOLE_CONSUMER_FOR_PRODUCER ? 1 : 2000;
        for (int i = 0; i < waiters; i++) {
          boolean interrupted = i % 2 == 0;
          threads.add(
              virtual(
                  () -> {
                    if (interrupted) {
                      Thread.currentThread().interrupt();
                    }
                    inside.release();
                    scene.waiter().run();
                  }));
        }
        inside.acquire(waiters);
        go.release();
        for (Thread thread : threads) {
          thread.join();
        }
        System.out.println(wait);
      }
    }
  }
}
