package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.Report;
import dev.fenceline.sim.Scenarios;
import dev.fenceline.sim.Simulator;
import dev.fenceline.sim.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The primitives whose threads have roles, or wait for each other: linearizability under all five
 * models, and exactly the progress that their Javadoc claims.
 */
class WaitingPrimitivesTest {
  /** Waits multiply executions, so that even one preemption is too many for large scenarios. */
  private static final int SAMPLES = 300;

  private static final String PRODUCER = "offer(2) fillOne(3) offerFrom(7)";
  private static final String CONSUMER = "poll() drainOne() pollInto() peek() isEmpty()";
  private static final String OBSERVER = "isEmpty() size()";
  private static final String BOTH = "offer(2) fillOne(3) offerFrom(7) poll() peek() size()";

  /** Empty, full, and one short of full. Each wraps its positions and laps its array soon. */
  private static final List<String> STARTS =
      List.of(
          "create(%d,1) offer(1) poll() offer(1) poll()",
          "create(%d,1) offer(1) poll() offer(1)",
          "create(%d,2) offer(1) poll() offer(1) poll() offer(1)");

  /** The operations of each thread, in scenarios of two, three and four threads. */
  enum Roles {
    SpscQueue(0, PRODUCER, CONSUMER, OBSERVER, OBSERVER),
    MpscQueue(1, PRODUCER, "offer(4) " + CONSUMER, "offer(5) isEmpty()", "offer(6)"),
    MpmcQueue(2, BOTH, "offer(4) " + CONSUMER, "offer(5) poll()", "offer(6) poll()");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> threads;

    private final int sharedEnds;

    Roles(int sharedEnds, String... threads) {
      this.sharedEnds = sharedEnds;
      this.threads = List.of(threads);
    }

    /** Adds up to {@code most} of the scenarios of this shape, from each start. */
    Roles addTo(Scenarios scenarios, int threadCount, int operationsEach, int most) {
      List<String> starts = STARTS.stream().map(start -> start.formatted(sharedEnds)).toList();
      Shapes.add(scenarios, starts, threads.subList(0, threadCount), operationsEach, most);
      return this;
    }
  }

  private static Scenarios queueScenarios() {
    return Scenarios.of(WaitingAdapters.Bounded.class).after("poll() poll()");
  }

  @ParameterizedTest
  @EnumSource
  void aBoundedQueueIsLinearizable(Roles roles) {
    Evidence row = new Evidence(roles.name());
    int most = Evidence.DEEP ? Integer.MAX_VALUE : 3;
    Scenarios small = queueScenarios();
    roles.addTo(small, 2, 2, most).addTo(small, 3, 1, most);
    row.check(
        "exhaustive",
        small,
        () -> new Simulator().checkLinearizable(small, WaitingAdapters.PlainBounded.class));
    if (Evidence.DEEP) {
      Scenarios large = queueScenarios();
      roles.addTo(large, 3, 3, 1).addTo(large, 4, 2, 1);
      row.check(
          "bounded",
          large,
          () ->
              new Simulator()
                  .random(SAMPLES, 1)
                  .checkLinearizable(large, WaitingAdapters.PlainBounded.class));
    }
    if (Evidence.DEEP && roles == Roles.SpscQueue) {
      Scenarios wide = queueScenarios();
      roles.addTo(wide, 3, 2, most);
      row.checkThreeByTwo(
          wide, simulator -> simulator.checkLinearizable(wide, WaitingAdapters.PlainBounded.class));
    }
    row.print();
  }

  /** Each needs an ordering in size or isEmpty that no smaller scenario does. */
  @Test
  void anObserverAgreesWithBothEnds() {
    Scenarios scenarios =
        queueScenarios()
            .before("create(0,2)")
            .given("offer(2) offerFrom(7)", "size() size()")
            .given("offer(2) offer(3)", "poll() poll()", "size()")
            .before("create(0,2) offer(1)")
            .given("offer(2) offer(3)", "poll()", "size()")
            .given("offer(2) offer(3)", "poll() poll()", "isEmpty() isEmpty()")
            .before("create(1,2) offer(1)")
            .given("offer(2) offer(3)", "poll()", "isEmpty()");
    new Simulator().checkLinearizable(scenarios, WaitingAdapters.PlainBounded.class).assertPassed();
  }

  @Test
  void anObserverIsNotMisledByABatchThatIsBeingTaken() {
    Scenarios scenarios = queueScenarios();
    for (int sharedEnds = 0; sharedEnds < 3; sharedEnds++) {
      scenarios
          .before("create(%d,3) offer(1) offer(2) offer(3)".formatted(sharedEnds))
          .given("pollTwo()", "isEmpty() size()")
          .given("pollTwo()", "offer(4) offer(5)")
          .given("poll() offer(4)", "walk()");
    }
    new Simulator().checkLinearizable(scenarios, WaitingAdapters.PlainBounded.class).assertPassed();
  }

  @Test
  void aSeqLockIsLinearizable() {
    Evidence row = new Evidence("SeqLock");
    String operations = "move(1) move(2) where()";
    Scenarios small = Scenarios.of(WaitingAdapters.LockedPoint.class).after("where()");
    if (Evidence.DEEP) {
      small.all(2, 2, operations).all(3, 1, operations);
    } else {
      small.sampled(2, 2, operations, 4, 1).sampled(3, 1, operations, 2, 1);
    }
    row.check(
        "exhaustive",
        small,
        () -> new Simulator().checkLinearizable(small, WaitingAdapters.PlainPoint.class));
    if (Evidence.DEEP) {
      Scenarios large =
          Scenarios.of(WaitingAdapters.LockedPoint.class)
              .sampled(3, 3, operations, 2, 1)
              .sampled(4, 2, operations, 2, 1);
      row.check(
          "bounded",
          large,
          () ->
              new Simulator()
                  .random(SAMPLES, 1)
                  .checkLinearizable(large, WaitingAdapters.PlainPoint.class));
    }
    row.print();
  }

  /** A writer's wait for readers multiplies executions, so the search is bounded. */
  @Test
  void aReadWriteLockIsLinearizable() {
    Evidence row = new Evidence("StripedReadWriteLock");
    String operations = "move(1) where() whereAgain()";
    Scenarios small = Scenarios.of(StripedAdapters.LockedPoint.class).after("where()");
    if (Evidence.DEEP) {
      small.all(2, 2, operations).all(3, 1, operations);
    } else {
      small.given("move(1)", "where() whereAgain()").given("move(1)", "whereAgain()", "where()");
    }
    Simulator bounded = new Simulator().preemptions(Evidence.DEEP ? 2 : 1);
    row.check(
        "bounded", small, () -> bounded.checkLinearizable(small, WaitingAdapters.PlainPoint.class));
    row.print();
  }

  @ParameterizedTest
  @CsvSource({"where(), where(), PASSED", "move(1), where(), FAILED", "where(), move(1), FAILED"})
  void onlyReadersPassEachOther(String one, String other, Status status) {
    Scenarios scenarios = Scenarios.of(StripedAdapters.LockedPoint.class).given(one, other);
    assertThat(new Simulator().checkLockFree(scenarios).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "create(0,1)          | offer(1) fillOne(2)    | poll() peek() drainOne() | PASSED",
        "create(1,2) offer(1) | offer(2) offer(3)      | offer(4) isEmpty()       | PASSED",
        "create(1,1) offer(1) | poll()                 | offer(2)                 | PASSED",
        "create(1,1)          | offer(1)               | size() walk()            | PASSED",
        "create(2,1)          | offer(1) poll()        | isEmpty() size() walk()  | PASSED",
        "create(1,1)          | offer(1)               | poll()                   | FAILED",
        "create(1,2)          | fillOne(1)             | offer(2)                 | FAILED",
        "create(2,1)          | offer(1)               | peek()                   | FAILED",
        "create(2,1) offer(1) | poll()                 | offer(2) poll() offer(3) | FAILED"
      })
  void aFrozenThreadStopsOnlyWhatIsSaidToWait(
      String before, String one, String other, Status status) {
    Scenarios scenarios =
        Scenarios.of(WaitingAdapters.Bounded.class).before(before).given(one, other);
    Report report = new Simulator().checkLockFree(scenarios);
    assertThat(report.status()).as("%s", report).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"where(), PASSED", "move(1), FAILED"})
  void onlyAWriterStopsAReader(String frozen, Status status) {
    Scenarios scenarios = Scenarios.of(WaitingAdapters.LockedPoint.class).given(frozen, "where()");
    assertThat(new Simulator().checkLockFree(scenarios).status()).isEqualTo(status);
  }
}
