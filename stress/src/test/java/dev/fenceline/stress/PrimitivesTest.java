package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.sim.CallHistory;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Scenarios;
import dev.fenceline.sim.Simulator;
import dev.fenceline.striped.StripedAdder;
import java.util.ArrayDeque;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each lock-free primitive's contract and progress, under all five models. {@code mvn verify}
 * samples the scenarios; {@code mvn -Pdeep} runs them all, and prints the verification page's
 * table.
 */
class PrimitivesTest {
  private static final int PREEMPTIONS = 1;
  private static final int SAMPLES = 500;
  private static final String PAIR_OPERATIONS =
      "get() set(0,1) compareAndSet(0,1,1,0) compareAndSet(0,0,0,1) attempt(0,1)";
  private static final String QUEUE_OPERATIONS = "offer(1) offer(2) poll() isEmpty() remove(1)";
  private static final String SUM_OPERATIONS = "add(1) sum() sumThenReset()";

  /** Each of these takes under two minutes. */
  private static final Set<String> QUICK_AT_THREE_BY_TWO =
      Set.of("CasCounterArray", "CasReference", "MarkableReference", "StripedAccumulator");

  /** {@code after} reads the final state, so that a lost update shows. */
  record Primitive(
      String name,
      Class<?> type,
      String operations,
      String after,
      BiFunction<Simulator, Scenarios, Report> contract) {
    Scenarios scenarios() {
      return Scenarios.of(type).after(after);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Primitive> primitives() {
    return Stream.of(
        new Primitive(
            "CasCounter",
            Adapters.Counter.class,
            "get() set(1) incrementAndGet() triple() tryAdd(2,3) maxAndGet(2)",
            "get()",
            like(Adapters.PlainLongs.class)),
        new Primitive(
            "CasCounterArray",
            Adapters.Slots.class,
            "get(0) get(1) increment(0) triple(0) increment(1)",
            "get(0) get(1)",
            like(Adapters.PlainLongs.class)),
        new Primitive(
            "CasReference",
            Adapters.Reference.class,
            "get() set(1) compareAndSet(1,0) compareAndSet(0,2)",
            "get()",
            like(Adapters.PlainLongs.class)),
        new Primitive(
            "StampedReference",
            Adapters.Stamped.class,
            PAIR_OPERATIONS,
            "get()",
            like(Adapters.PlainPair.class)),
        new Primitive(
            "MarkableReference",
            Adapters.Markable.class,
            PAIR_OPERATIONS,
            "get()",
            like(Adapters.PlainPair.class)),
        new Primitive(
            "MichaelScottQueue, new",
            MichaelScottQueue.class,
            QUEUE_OPERATIONS,
            "poll() poll()",
            like(ArrayDeque.class)),
        new Primitive(
            "MichaelScottQueue, hints due",
            Adapters.WornQueue.class,
            QUEUE_OPERATIONS,
            "poll() poll()",
            like(ArrayDeque.class)),
        new Primitive(
            "MichaelScottQueue, walked",
            Adapters.WalkedQueue.class,
            "offer(4) poll() discard(2) walk()",
            "walk()",
            obeying(Contracts::walksAreWeaklyConsistent)),
        new Primitive(
            "StripedAdder, new",
            StripedAdder.class,
            SUM_OPERATIONS,
            "sum()",
            obeying(Contracts::sumsAreHonest)),
        new Primitive(
            "StripedAdder, with owners",
            Adapters.OwnedAdder.class,
            "add(1) addAsOwner(4) sum() sumThenReset()",
            "sum()",
            obeying(Contracts::sumsAreHonest)),
        new Primitive(
            "StripedDoubleAdder",
            Adapters.DoubleAdder.class,
            "add(1) addWhenBusy(4) sum() sumThenReset()",
            "sum()",
            obeying(Contracts::sumsAreHonest)),
        new Primitive(
            "StripedAccumulator",
            Adapters.Accumulator.class,
            SUM_OPERATIONS,
            "sum()",
            obeying(Contracts::sumsAreHonest)),
        new Primitive(
            "StripedHistogram",
            StripedAdapters.Histogram.class,
            "add(1) addAsOwner(4) sum() sumThenReset()",
            "sum()",
            obeying(Contracts::sumsAreHonest)),
        new Primitive(
            "StripedPool",
            StripedAdapters.Pool.class,
            "use() keep() closeFirst()",
            "keep() keep()",
            obeying(
                history ->
                    history.calls().stream().allMatch(call -> call.result().equals("true")))));
  }

  private static BiFunction<Simulator, Scenarios, Report> like(Class<?> reference) {
    return (simulator, scenarios) -> simulator.checkLinearizable(scenarios, reference);
  }

  private static BiFunction<Simulator, Scenarios, Report> obeying(Predicate<CallHistory> contract) {
    return (simulator, scenarios) -> simulator.checkContract(scenarios, contract);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void keepsItsContractAndIsLockFree(Primitive primitive) {
    String operations = primitive.operations;
    Scenarios small =
        Evidence.DEEP
            ? primitive.scenarios().all(2, 2, operations).all(3, 1, operations)
            : primitive.scenarios().sampled(2, 2, operations, 8, 1).sampled(3, 1, operations, 4, 1);
    Evidence row = new Evidence(primitive.name);
    row.check("exhaustive", small, () -> primitive.contract.apply(new Simulator(), small));
    if (Evidence.DEEP) {
      Scenarios large =
          primitive.scenarios().sampled(3, 3, operations, 2, 1).sampled(4, 2, operations, 2, 1);
      // Walks and sums race with so much that even one preemption is hours of executions.
      Simulator bounded =
          primitive.after.matches("walk.*|sum.*")
              ? new Simulator().random(SAMPLES, 1)
              : new Simulator().preemptions(PREEMPTIONS);
      row.check("bounded", large, () -> primitive.contract.apply(bounded, large));
    }
    Scenarios frozen =
        Evidence.DEEP
            ? Scenarios.of(primitive.type).all(2, 1, operations).sampled(2, 2, operations, 5, 1)
            : Scenarios.of(primitive.type).sampled(2, 1, operations, 4, 1);
    row.check("lock-free", frozen, () -> new Simulator().checkLockFree(frozen));
    if (Evidence.DEEP && QUICK_AT_THREE_BY_TWO.contains(primitive.name)) {
      Scenarios wide = primitive.scenarios().all(3, 2, operations);
      row.checkThreeByTwo(wide, simulator -> primitive.contract.apply(simulator, wide));
    }
    row.print();
  }

  @Test
  void aSumIsNoSnapshot() {
    Scenarios scenarios =
        Scenarios.of(Adapters.OwnedAdder.class)
            .given("addAsOwner(1) add(2)", "add(4)", "sum()")
            .given("add(1)", "add(4)", "sum()");
    assertThat(
            new Simulator()
                .models(Model.SC)
                .checkLinearizable(scenarios, PlainSum.class)
                .toString())
        .contains("not linearizable");
  }

  @SuppressWarnings("UnusedMethod") // operations are called by name
  static final class PlainSum {
    private long sum;

    void add(int amount) {
      sum += amount;
    }

    void addAsOwner(int amount) {
      add(amount);
    }

    long sum() {
      return sum;
    }
  }
}
