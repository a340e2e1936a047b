package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.model.MemoryModel;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads that run one task are counted once, unless anything could tell them apart. */
@SuppressWarnings("LockNotBeforeTry")
class SymmetryTest {
  private static final AtomicInteger TICKETS = new AtomicInteger();
  private static final AtomicBoolean FLAG = new AtomicBoolean();
  private static int plain;
  private static volatile long seen;

  private static Verdict verdict(
      Simulator.Body test, MemoryModel model, Search search, boolean symmetry) {
    Settings settings =
        Settings.DEFAULT
            .running(JvmOptions.DEFAULT.switchingOff(Speculation.SYMMETRY, !symmetry))
            .searching(search, 0);
    return Checks.verdict(test, settings, model);
  }

  private static void twice(Simulator.Task task) {
    inParallel(task, task);
    outcome(seen, plain);
  }

  private static void whenFirst(LongSupplier what) {
    twice(
        () -> {
          if (TICKETS.getAndIncrement() == 0) {
            seen = what.getAsLong();
          }
        });
  }

  private static Named<Simulator.Body> test(String name, Simulator.Body body) {
    return named(name, body);
  }

  static Stream<Named<Simulator.Body>> programs() {
    return Stream.of(
        test(
            "a race after the first update", () -> twice(() -> plain += TICKETS.incrementAndGet())),
        test(
            "another thread between",
            () -> {
              Simulator.Task task = () -> seen = 10 * seen + TICKETS.incrementAndGet();
              inParallel(task, () -> TICKETS.set(4), task);
              outcome(seen);
            }),
        test(
            "an update that may fail",
            () -> twice(() -> plain += FLAG.compareAndSet(false, true) ? 1 : 2)),
        test(
            "a variable of its own first",
            () -> twice(() -> plain += new AtomicInteger().incrementAndGet())),
        test(
            "a semaphore that another thread opens",
            () -> {
              Semaphore permits = new Semaphore(0, true);
              Simulator.Task task =
                  () -> {
                    permits.acquire();
                    plain++;
                  };
              inParallel(task, task, () -> permits.release(2));
              outcome(plain);
            }),
        test("outcomes by thread", () -> twice(() -> outcome(TICKETS.getAndIncrement()))),
        test("names", () -> whenFirst(() -> Thread.currentThread().getName().hashCode())),
        test("the names of children", () -> whenFirst(() -> new Thread().getName().hashCode())),
        test("identity hashes", () -> whenFirst(() -> new Object().hashCode())),
        test("random numbers", () -> whenFirst(() -> ThreadLocalRandom.current().nextLong())),
        test(
            "the owner of a lock",
            () -> {
              ReentrantLock lock = new ReentrantLock();
              twice(
                  () -> {
                    lock.lock();
                    seen = lock.toString().endsWith("1]") ? 1 : 2;
                    lock.unlock();
                  });
            }));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void countingThemOnceLosesNoOutcome(Simulator.Body test) {
    for (MemoryModel model : MemoryModel.ALL) {
      Verdict each = verdict(test, model, Search.EXHAUSTIVE, false);
      assertThat(each.outcomes()).hasSizeGreaterThan(1);
      for (Search search : List.of(Search.EXHAUSTIVE, new Search.Bounded(3))) {
        Verdict once = verdict(test, model, search, true);
        assertThat(once.status()).isEqualTo(Verdict.Status.PASSED);
        assertThat(once.outcomes().keySet())
            .as("%s, %s", model, search)
            .isEqualTo(each.outcomes().keySet());
      }
    }
  }

  @Test
  void eightThatTakeALockHaveOneExecution() {
    Report report =
        passes(
            () -> {
              Simulator.Task task =
                  () -> {
                    synchronized (TICKETS) {
                      plain++;
                    }
                  };
              inParallel(Collections.nCopies(8, task).toArray(Simulator.Task[]::new));
              assertEquals(8, plain);
            });
    assertThat(Stream.of(Model.values()).map(report::executions)).containsOnly(1L);
  }

  @Test
  void aMissingBarrierBetweenThemIsFoundAndExplained() {
    Report report =
        failsFrom(
            Model.PSO,
            () ->
                twice(
                    () -> {
                      if (TICKETS.getAndIncrement() == 1) {
                        plain = 1;
                        FLAG.setOpaque(true);
                      } else if (FLAG.getAcquire()) {
                        assertEquals(1, plain);
                      }
                    }));
    assertThat(report.toString())
        .contains("storeStore()")
        .doesNotContain("opaque load AtomicInteger");
  }

  @Test
  void aDeadlockSaysWhatEachOfThemWaitsFor() {
    Report report =
        failsFrom(
            Model.SC,
            () -> {
              ReentrantLock lock = new ReentrantLock();
              lock.lock();
              twice(lock::lock);
            });
    assertThat(report.toString())
        .contains("task 1 waits for ever for lock@1", "task 2 waits for ever for lock@1");
  }
}
