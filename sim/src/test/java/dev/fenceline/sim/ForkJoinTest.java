package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.failsFrom;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pools of tasks keep their contract: tasks may run at once, and a fork or a join orders them. */
@SuppressWarnings("serial")
class ForkJoinTest {
  private static final class Sum extends RecursiveTask<Integer> {
    private final int[] numbers;
    private final int from;
    private final int to;

    Sum(int[] numbers, int from, int to) {
      this.numbers = numbers;
      this.from = from;
      this.to = to;
    }

    @Override
    protected Integer compute() {
      if (to - from == 1) {
        return numbers[from];
      }
      ForkJoinTask<Integer> rest = new Sum(numbers, from + 1, to).fork();
      return numbers[from] + rest.join();
    }
  }

  @Test
  void aForkAndAJoinPublishPlainData() {
    assertThat(outcomes(() -> outcome(new ForkJoinPool(2).invoke(new Sum(new int[] {1, 2}, 0, 2)))))
        .containsExactly("3");
  }

  @Test
  void aParallelStreamCanLoseAnUpdate() {
    failsFrom(
        Model.SC,
        () -> {
          int[] count = {0};
          IntStream.range(0, 2).parallel().forEach(i -> count[0]++);
          assertEquals(2, count[0]);
        });
  }

  @Test
  void submittedTasksRaceAndTerminationPublishesThem() {
    Simulator.Body test =
        () -> {
          int[] count = {0};
          ForkJoinPool pool = new ForkJoinPool(2);
          pool.execute(() -> count[0]++);
          pool.execute(() -> count[0]++);
          pool.shutdown();
          assertTrue(pool.awaitTermination(1, TimeUnit.HOURS));
          outcome(count[0]);
        };
    Report report = new Simulator().models(Model.JAVA).preemptions(2).check(test).assertPassed();
    assertThat(report.outcomes(Model.JAVA)).containsExactly("1", "2");
  }

  @Test
  void aTasksExceptionReachesWhoeverJoinsIt() {
    Simulator.Body test =
        () -> {
          ForkJoinTask<Integer> task =
              ForkJoinPool.commonPool().submit(() -> Integer.parseInt("x"));
          outcome(
              assertThrows(ExecutionException.class, task::get)
                  .getCause()
                  .getClass()
                  .getSimpleName());
        };
    assertThat(outcomes(test)).containsExactly("NumberFormatException");
  }
}
