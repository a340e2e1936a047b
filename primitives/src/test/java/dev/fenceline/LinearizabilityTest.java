package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import java.util.List;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lincheck's model checker, as a witness that shares no code with us. */
public class LinearizabilityTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        QueueOperations.class,
        CounterOperations.class,
        StampedOperations.class,
        MarkableOperations.class
      })
  void isLinearizableAndObstructionFree(Class<?> operations) {
    options().check(operations);
  }

  @ParameterizedTest
  @ValueSource(classes = {SpscOperations.class, MpscOperations.class, MpmcOperations.class})
  void isLinearizable(Class<?> operations) {
    options().iterations(4).checkObstructionFreedom(false).check(operations);
  }

  @Test
  void theCheckFindsALostUpdate() {
    assertThatThrownBy(() -> options().minimizeFailedScenario(false).check(LostUpdate.class))
        .hasMessageContaining("Invalid execution results");
  }

  private static ModelCheckingOptions options() {
    return new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(100)
        .threads(2)
        .actorsPerThread(3)
        .actorsBefore(4)
        .actorsAfter(2)
        .checkObstructionFreedom(true)
        .loopIterationsBeforeThreadSwitch(40) // a walk over a dozen nodes is no lock
        // Lincheck takes a few hundred spins for a hang. The pause touches no shared state.
        .addGuarantee(forClasses(Backoff.class.getName()).allMethods().ignore());
  }

  @Param(name = "element", gen = IntGen.class, conf = "1:3")
  public static class QueueOperations {
    private final Queue<Integer> queue = new MichaelScottQueue<>();

    @Operation
    public boolean offer(@Param(name = "element") int element) {
      return queue.offer(element);
    }

    @Operation
    public boolean addAll() {
      return queue.addAll(List.of(1, 2, 3));
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }

    @Operation
    public Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }

    @Operation
    public boolean contains(@Param(name = "element") int element) {
      return queue.contains(element);
    }

    @Operation
    public boolean remove(@Param(name = "element") int element) {
      return queue.remove(element);
    }
  }

  @Param(name = "small", gen = IntGen.class, conf = "-2:2")
  public static class CounterOperations {
    private final CasCounter counter = new CasCounter();

    @Operation
    public long increment() {
      return counter.incrementAndGet();
    }

    @Operation
    public long twice() {
      return counter.updateAndGet(value -> 2 * value);
    }

    @Operation
    public boolean tryAdd(@Param(name = "small") int delta) {
      return counter.tryAdd(delta, 1);
    }

    @Operation
    public long max(@Param(name = "small") int candidate) {
      return counter.maxAndGet(candidate);
    }

    @Operation
    public long min(@Param(name = "small") int candidate) {
      return counter.minAndGet(candidate);
    }
  }

  public static class StampedOperations {
    private final StampedReference<Boolean> reference = new StampedReference<>(false, 0);

    @Operation
    public void set(boolean value) {
      reference.set(value, 0);
    }

    @Operation
    public boolean compareAndSet(boolean expected, boolean next) {
      return reference.compareAndSet(expected, next, 0, 1);
    }

    @Operation
    public boolean attemptStamp(boolean expected) {
      return reference.attemptStamp(expected, 0);
    }

    @Operation
    public String snapshot() {
      return reference.snapshot().toString();
    }
  }

  public static class MarkableOperations {
    private final MarkableReference<Boolean> reference = new MarkableReference<>(false, true);

    @Operation
    public void set(boolean value, boolean mark) {
      reference.set(value, mark);
    }

    @Operation
    public boolean compareAndSet(boolean expected, boolean mark) {
      return reference.compareAndSet(expected, !expected, mark, true);
    }

    @Operation
    public boolean attemptMark(boolean expected, boolean mark) {
      return reference.attemptMark(expected, mark);
    }

    @Operation
    public String snapshot() {
      return reference.snapshot().toString();
    }
  }

  public static class LostUpdate {
    private final CasCounter counter = new CasCounter();

    @Operation
    public long increment() {
      long before = counter.get();
      counter.set(before + 1);
      return before;
    }
  }

  public static class SpscOperations {
    private final Queue<Integer> queue = new SpscQueue<>(2);

    @Operation(nonParallelGroup = "producer")
    public boolean offer(int element) {
      return queue.offer(element);
    }

    @Operation(nonParallelGroup = "consumer")
    public Integer poll() {
      return queue.poll();
    }

    @Operation(nonParallelGroup = "consumer")
    public Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }

  public static class MpscOperations {
    private final Queue<Integer> queue = new MpscQueue<>(2);

    @Operation
    public boolean offer(int element) {
      return queue.offer(element);
    }

    @Operation(nonParallelGroup = "consumer")
    public Integer poll() {
      return queue.poll();
    }

    @Operation(nonParallelGroup = "consumer")
    public Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }

  public static class MpmcOperations {
    private final Queue<Integer> queue = new MpmcQueue<>(2);

    @Operation
    public boolean offer(int element) {
      return queue.offer(element);
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }

    @Operation
    public Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }
}
