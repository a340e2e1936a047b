package dev.fenceline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Linearizability and progress, on planted bugs and on classes that have none. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // operations are called by name
class ScenariosTest {
  /** Claims a slot and then fills it. Its {@code poll} is left to the subclass. */
  static class SlotQueue {
    final AtomicReferenceArray<Integer> slots = new AtomicReferenceArray<>(8);
    final AtomicInteger tail = new AtomicInteger();
    final AtomicInteger head = new AtomicInteger();

    boolean offer(Integer element) {
      slots.set(tail.getAndIncrement(), element);
      return true;
    }
  }

  static final class IndexBeforeElement extends SlotQueue {
    Integer poll() {
      int slot = head.get();
      return slot < tail.get() && head.compareAndSet(slot, slot + 1) ? slots.get(slot) : null;
    }
  }

  static final class WaitsForClaimedSlot extends SlotQueue {
    Integer poll() {
      for (int slot = head.get(); slot < tail.get(); slot = head.get()) {
        Integer element = slots.get(slot);
        if (element != null && head.compareAndSet(slot, slot + 1)) {
          return element;
        }
      }
      return null;
    }
  }

  @Test
  void aFailureShrinksAndComesWithItsTrace() {
    Scenarios scenarios =
        Scenarios.of(IndexBeforeElement.class)
            .after("poll() poll() poll()")
            .given("offer(1) offer(2)", "poll() offer(3)");
    Report report = new Simulator().checkLinearizable(scenarios, ArrayDeque.class);
    assertThat(report.status(Model.SC)).isEqualTo(Status.FAILED);
    assertThat(report.toString())
        .containsPattern(
            "^IndexBeforeElement in thread 1: offer\\(\\d\\) \\| thread 2: poll\\(\\) \\| after: poll\\(\\)\n")
        .contains("not linearizable", "after: poll() gives null", "ScenariosTest.java:");

    Scenarios smallest =
        Scenarios.of(IndexBeforeElement.class).after("poll()").given("offer(2)", "poll()");
    Report replayed =
        new Simulator()
            .replay(report.replayToken().orElseThrow())
            .checkLinearizable(smallest, ArrayDeque.class);
    assertThat(replayed.replayToken()).isEqualTo(report.replayToken());
  }

  static class Tally {
    int[] cell;

    void open() {
      cell = new int[1];
    }

    int next() {
      return ++cell[0];
    }
  }

  static final class PlainTally {
    private int count;

    void open() {}

    int next() {
      return ++count;
    }
  }

  @Test
  void aRaceDoesNotShrinkIntoAFailureThatNeedsNoThreads() {
    Scenarios scenarios =
        Scenarios.of(Tally.class).before("open()").given("next() next()", "next()");
    assertThat(new Simulator().checkLinearizable(scenarios, PlainTally.class).toString())
        .startsWith("Tally in before: open() | thread 1: next() | thread 2: next()\n");
  }

  static final class JdkStamped {
    private final AtomicStampedReference<String> pair = new AtomicStampedReference<>("a", 0);

    void set(int stamp) {
      pair.set("a", stamp);
    }

    boolean compareAndSet(int expected, int next) {
      return pair.compareAndSet("a", "a", expected, next);
    }
  }

  @Test
  void theJdksStampedReferenceFailsSpuriously() {
    Scenarios scenarios =
        Scenarios.of(JdkStamped.class).before("set(1)").all(2, 2, "set(0) compareAndSet(0, 2)");
    assertThat(
            new Simulator()
                .models(Model.SC)
                .checkLinearizable(scenarios, JdkStamped.class)
                .toString())
        .contains("not linearizable", "compareAndSet(0, 2) gives false");
  }

  /**
   * Sequentially consistent, but a thread may read its old copy long after another's write is over.
   */
  static final class CachedRegister {
    private final ThreadLocal<Integer> copy = ThreadLocal.withInitial(() -> 0);
    private volatile int value;

    void set(int next) {
      value = next;
      copy.set(next);
    }

    int get() {
      return copy.get();
    }
  }

  @Test
  void realTimeOrderCountsEvenBetweenOperationsThatShareNothing() {
    Report report =
        new Simulator()
            .checkLinearizable(
                Scenarios.of(CachedRegister.class).given("get()", "set(1)"), AtomicInteger.class);
    assertThat(report.toString())
        .contains("FAILED under sc", "thread 1: get() gives 0, after thread 2's set(1)");
    assertThat(report.status(Model.JAVA)).isEqualTo(Status.PASSED);
  }

  static final class ReleasedRegisters {
    private final AtomicIntegerArray array = new AtomicIntegerArray(2);

    void set(int index) {
      array.setRelease(index, 1);
    }

    int get(int index) {
      return array.getAcquire(index);
    }
  }

  @Test
  void aWeakModelFindsWhatSequentialConsistencyCannot() {
    Scenarios scenarios =
        Scenarios.of(ReleasedRegisters.class).all(2, 2, "set(0) set(1) get(0) get(1)");
    assertThat(scenarios.count()).isEqualTo(16 * 17 / 2);
    Report report = new Simulator().checkLinearizable(scenarios, ReleasedRegisters.class);
    assertThat(report.status(Model.SC)).isEqualTo(Status.PASSED);
    assertThat(report.toString()).contains("FAILED under tso", "storeLoad()");
  }

  @Test
  void theJdksQueueIsLinearizableAndLockFree() {
    Scenarios scenarios =
        Scenarios.of(ConcurrentLinkedQueue.class)
            .before("offer(9)")
            .after("poll()")
            .sampled(2, 2, "offer(1) poll() isEmpty() remove()", 4, 1);
    assertThat(
            new Simulator()
                .checkLinearizable(scenarios, ArrayDeque.class)
                .assertPassed()
                .executions(Model.JAVA))
        .isGreaterThan(20);
    assertThat(new Simulator().checkLockFree(scenarios).assertPassed().outcomes(Model.JAVA))
        .isNotEmpty();
  }

  static final class SpinLocked {
    private final AtomicBoolean locked = new AtomicBoolean();
    private int count;

    int incrementAndGet() {
      while (!locked.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
      int next = ++count;
      locked.set(false);
      return next;
    }
  }

  @Test
  void whatWaitsForAnotherThreadIsNotLockFree() {
    Scenarios lock = Scenarios.of(SpinLocked.class).all(2, 2, "incrementAndGet()");
    new Simulator().checkLinearizable(lock, AtomicInteger.class).assertPassed();
    assertThat(new Simulator().checkLockFree(lock).toString())
        .contains("not lock-free", "thread 1 spins for ever", "while thread 2 stands frozen");

    Scenarios queue = Scenarios.of(WaitsForClaimedSlot.class).all(2, 1, "offer(1) poll()");
    new Simulator().checkLinearizable(queue, ArrayDeque.class).assertPassed();
    assertThat(new Simulator().checkLockFree(queue).toString())
        .contains("not lock-free", "WaitsForClaimedSlot.poll(", "SlotQueue.offer(");
  }

  /** Alone, a claim ends at once. Two can undo each other for ever. */
  static class ObstructionFree {
    private volatile Thread owner;

    void claim() {
      do {
        owner = Thread.currentThread();
      } while (!Thread.currentThread().equals(owner));
    }
  }

  /** One frozen thread leaves a seat free. */
  static class TwoSeats {
    private final AtomicIntegerArray seats = new AtomicIntegerArray(2);

    void visit() {
      int seat = 0;
      while (!seats.compareAndSet(seat, 0, 1)) {
        seat = 1 - seat;
      }
      seats.set(seat, 0);
    }
  }

  @Test
  void threadsThatCanKeepUndoingEachOtherAreNotLockFree() {
    Scenarios duel = Scenarios.of(ObstructionFree.class).all(2, 1, "claim()");
    assertThat(new Simulator().checkLockFree(duel).toString())
        .contains("not lock-free", "thread 1 spins for ever", "thread 2 spins for ever");
    new Simulator().checkContract(duel, history -> true).assertPassed();
  }

  @Test
  void anyNumberOfThreadsMayBeFrozen() {
    new Simulator().checkLockFree(Scenarios.of(TwoSeats.class).all(2, 1, "visit()")).assertPassed();
    assertThat(
            new Simulator()
                .models(Model.SC)
                .checkLockFree(Scenarios.of(TwoSeats.class).all(3, 1, "visit()"))
                .toString()
                .split("stands frozen", -1))
        .hasSize(3);
  }

  @Test
  void aContractOfYourOwnSeesOrderAndResults() {
    Scenarios scenarios = Scenarios.of(AtomicInteger.class).given("set(5)", "get()");
    Predicate<CallHistory> neverAfter =
        history ->
            history.calls().stream()
                .noneMatch(call -> history.calls().stream().anyMatch(call::precedes));
    assertThat(new Simulator().checkContract(scenarios, neverAfter).toString())
        .contains("the contract is broken", "get() gives 5, after");
  }

  @Test
  void misuseIsNamed() {
    Simulator simulator = new Simulator();
    assertThatThrownBy(() -> Scenarios.of(ArrayDeque.class).given("offer(x)"))
        .hasMessageContaining("at 'offer(x)'");
    assertThatThrownBy(() -> Scenarios.of(ArrayDeque.class).all(9, 9, "a() b() c()"))
        .hasMessageContaining("sample them");
    assertThatThrownBy(() -> simulator.checkLockFree(Scenarios.of(ArrayDeque.class)))
        .hasMessageContaining("no scenario");
    assertThatThrownBy(
            () -> simulator.checkLockFree(Scenarios.of(ArrayDeque.class).given("pull()")))
        .hasMessageContaining("no method for pull()");
  }
}
