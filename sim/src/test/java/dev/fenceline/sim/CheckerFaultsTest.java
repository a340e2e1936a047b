package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.junit.MethodSubject;
import dev.fenceline.sim.jvm.Launch;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Faults that other checkers shipped. {@link LoopsTest} and {@link InterpreterTest} have the rest.
 */
@SuppressWarnings("NonAtomicVolatileUpdate")
class CheckerFaultsTest {
  private static volatile int x;
  private static volatile int y;
  private static int data;
  private static int flag;

  @Test
  void volatileIsMoreThanAcquireAndRelease() {
    assertThat(
            outcomes(
                () ->
                    inParallel(() -> x = 1, () -> y = 1, () -> outcome(x, y), () -> outcome(y, x))))
        .hasSize(15)
        .doesNotContain("1, 0; 1, 0");
  }

  @Test
  void allThreadsAgreeOnTheOrderOfOneLocation() {
    Set<String> seen =
        outcomes(
            () -> {
              AtomicInteger word = new AtomicInteger();
              Simulator.Task read = () -> outcome(word.getOpaque(), word.getOpaque());
              inParallel(() -> word.setOpaque(1), () -> word.setOpaque(2), read, read);
            });
    assertThat(seen).contains("1, 2; 1, 2", "2, 1; 2, 1").doesNotContain("1, 2; 2, 1");
  }

  @Test
  void sixThreadsUpdateAtomicallyInEachOrderOnce() {
    Report report =
        passes(
            () -> {
              AtomicInteger counter = new AtomicInteger();
              inParallel(
                  Stream.<Simulator.Task>generate(() -> counter::incrementAndGet)
                      .limit(6)
                      .toArray(Simulator.Task[]::new));
              assertEquals(6, counter.get());
            });
    assertThat(Stream.of(Model.values()).map(report::executions)).containsOnly(720L);
  }

  @Test
  void sharingThatShowsOnlyInALateExecutionIsNotMissed() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> {
                          if (x == 1) {
                            data = 1;
                            y = 1;
                          }
                        },
                        () -> outcome(y == 1 ? data : -1),
                        () -> x = 1)))
        .containsExactly("-1", "1");
  }

  private static void shareLate() {
    int[] note = new int[1];
    inParallel(
        () -> {
          note[0] = 1;
          for (int i = 1; i <= 20; i++) {
            x = i;
          }
        },
        () -> {
          int seen = x;
          outcome(seen == 19 ? note[0] : seen);
        });
  }

  @Test
  void aBadOutcomeSurvivesARestartAndThenALimit() {
    record RefusingZero(String name, Launch launch) implements Subject {
      @Override
      public String objectionTo(String outcome) {
        return outcome.equals("0") ? "too early" : null;
      }
    }
    Launch launch = MethodSubject.of((Simulator.Body) CheckerFaultsTest::shareLate).launch();
    Report report =
        new Simulator()
            .models(Model.SC)
            .preemptions(2)
            .executionLimit(8)
            .check(new RefusingZero("late", launch), getClass(), "%s");
    assertThat(report.status()).isEqualTo(Status.FAILED);
    assertThat(report.toString()).contains("too early");
  }

  @Test
  void aSearchCutShortIsNoPass() {
    Report report =
        new Simulator().timeLimit(Duration.ofMillis(50)).check(CheckerFaultsTest::tooBig);
    assertThat(report.status()).isEqualTo(Status.INCOMPLETE);
    assertThatThrownBy(report::assertPassed)
        .hasMessageContaining("stopped at the time limit of 0.05 s");
  }

  private static void tooBig() {
    Simulator.Task add = () -> IntStream.range(0, 4).forEach(i -> x++);
    inParallel(add, add, add, add);
    outcome(x);
  }

  @Test
  void boundedAndRandomSearchesSayWhatTheyAre() {
    Simulator.Body twoThreads =
        () ->
            inParallel(
                () -> IntStream.range(0, 5).forEach(i -> x++),
                () -> IntStream.range(0, 5).forEach(i -> x++));
    Report bounded = new Simulator().models(Model.SC).preemptions(1).check(twoThreads);
    assertThat(bounded.assertPassed().toString()).contains("bounded to 1 preemption");
    assertThat(bounded.executions(Model.SC))
        .isBetween(
            10L, new Simulator().models(Model.SC).check(twoThreads).executions(Model.SC) / 20);

    LongFunction<Report> sample =
        seed ->
            new Simulator().models(Model.JAVA).random(300, seed).check(CheckerFaultsTest::tooBig);
    Report sampled = sample.apply(7);
    assertThat(sampled.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(sampled.executions(Model.JAVA)).isEqualTo(300);
    assertThat(sampled.outcomes(Model.JAVA)).hasSizeGreaterThan(5);
    assertThat(sampled.toString())
        .contains("random search with seed 7")
        .isEqualTo(sample.apply(7).toString());
    assertThat(sample.apply(8).toString().replace("seed 8", "seed 7"))
        .isNotEqualTo(sampled.toString());
  }

  /** The last thread and then the middle one must run whole, before main's load. */
  @Test
  void aPreemptionOfTheMainThreadIsWithinTheBound() {
    new Simulator()
        .models(Model.SC)
        .preemptions(1)
        .check(
            () -> {
              Checks.started(
                  () -> {
                    x = 10;
                    outcome(y);
                    x = 20;
                  });
              Checks.started(
                  () -> {
                    x = 30;
                    y = 1;
                  });
              outcome(x);
              x = 40;
            })
        .assertReaches("20; 1");
  }

  @Test
  void waitingIsNoPreemption() {
    Report report =
        new Simulator()
            .models(Model.SC)
            .preemptions(0)
            .check(
                () -> {
                  Semaphore ping = new Semaphore(0);
                  Semaphore pong = new Semaphore(0);
                  inParallel(() -> rally(ping, pong), () -> rally(pong, ping), ping::release);
                  outcome(data);
                });
    assertThat(report.assertPassed().outcomes(Model.SC)).containsExactly("4");
  }

  private static void rally(Semaphore mine, Semaphore other) throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      mine.acquire();
      data++;
      other.release();
    }
  }

  @Test
  void anOutcomeCanBeRequired() {
    Report report =
        check(() -> inParallel(() -> x = 1, () -> outcome(x)))
            .assertReaches("0")
            .assertReaches("1");
    assertThatThrownBy(() -> report.assertReaches("2"))
        .hasMessageContaining("no execution has the outcome '2'");
  }

  static void buriedBug() {
    inParallel(
        () -> {
          IntStream.range(0, 200).forEach(i -> x = i);
          data = 1;
          flag = 1;
        },
        () -> assertFalse(flag == 1 && data == 0));
  }

  @Test
  void aLongExecutionGetsAShortTraceAndReplaysInFull() {
    Report report = failsFrom(Model.PSO, CheckerFaultsTest::buriedBug);
    assertThat(report.toString()).contains("STALE", "other steps left out");
    assertThat(report.toString().lines()).hasSizeLessThan(35);

    String token = report.replayToken().orElseThrow();
    Report replayed = new Simulator().replay(token).check(CheckerFaultsTest::buriedBug);
    assertThat(replayed.executions(Model.PSO)).isOne();
    assertThat(replayed.replayToken()).contains(token);
    assertThat(replayed.toString()).contains("FAILED under pso", "x = 199");

    assertThatThrownBy(() -> new Simulator().replay(token.substring(0, token.length() - 2)))
        .hasMessageContaining("not a whole replay token");
    assertThatThrownBy(() -> new Simulator().replay("r1" + token.substring(2)))
        .hasMessageContaining("earlier release");
    assertThatThrownBy(() -> new Simulator().replay(token).check(CheckerFaultsTest::tooBig))
        .hasMessageContaining("another test");
  }

  @Test
  void aCheckStartsNoThreadAndTouchesNoState() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    failsFrom(Model.SC, () -> inParallel(() -> y = 5, LockSupport::park));
    assertThat(before).containsAll(Thread.getAllStackTraces().keySet());
    assertThat(y).isZero();
  }

  @Test
  void misuseIsNamed() {
    int[] captured = new int[1];
    assertThatThrownBy(() -> check(() -> captured[0]++)).hasMessageContaining("cannot capture");
    assertThatThrownBy(() -> new Simulator().check(String.class, "absent"))
        .hasMessageContaining("no method absent");
    assertThatThrownBy(() -> new Simulator().cpus(0))
        .hasMessageContaining("cpus must be at least 1");
    assertThatThrownBy(() -> new Simulator().preemptions(-2))
        .hasMessageContaining("must not be negative");
    assertThatThrownBy(() -> outcome(1)).hasMessageContaining("only in a test");
  }
}
