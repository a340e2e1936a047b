package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Under Java a branch holds back only what depends on it. A processor holds back every store. */
class BranchesTest {
  private static final Cell NOTES = new Cell();

  private static final class Cell {
    int value;
  }

  /** Each thread loads one cell, computes, and stores the result to the other's. */
  private static void loadBuffering(IntUnaryOperator first, IntUnaryOperator second) {
    Cell x = new Cell();
    Cell y = new Cell();
    inParallel(() -> pass(x, first, y), () -> pass(y, second, x));
  }

  private static void pass(Cell from, IntUnaryOperator how, Cell to) {
    int seen = from.value;
    to.value = how.applyAsInt(seen);
    outcome(seen);
  }

  private static void movesUp(Simulator.Body test) {
    Report report = passes(test);
    assertThat(report.outcomes(Model.JAVA))
        .contains("1; 1")
        .containsAll(report.outcomes(Model.RMO));
    assertThat(report.outcomes(Model.RMO)).doesNotContain("1; 1");
  }

  private static void staysPut(Simulator.Body test) {
    Report report = passes(test);
    assertThat(report.outcomes(Model.JAVA))
        .isEqualTo(report.outcomes(Model.SC))
        .doesNotContain("1; 1");
  }

  private static int noting(int seen) {
    if (seen == 1) {
      NOTES.value = 1;
    }
    return 1;
  }

  private static void note(int seen) {
    switch (seen) {
      case 0 -> {
        return;
      }
      case 1 -> NOTES.value = Math.max(seen, NOTES.value);
      default -> NOTES.value = new int[] {2}[0];
    }
  }

  @Test
  void aStoreAfterTheArmsHaveJoinedMovesUp() {
    movesUp(
        () -> {
          loadBuffering(BranchesTest::noting, seen -> seen);
          assertTrue(NOTES.value < 2);
        });
  }

  @Test
  void soItDoesPastCallsSwitchesAndEarlyReturns() {
    movesUp(
        () -> {
          loadBuffering(
              seen -> {
                note(seen);
                return 1;
              },
              seen -> seen);
          assertTrue(NOTES.value < 2);
        });
  }

  private static void makeAfterABranch(Cell from, Cell[] to) {
    Cell made = from;
    int seen = from.value;
    for (int lap = 0; lap < 2; lap++) {
      if (lap == 1 || seen == 1) {
        made = new Cell();
      }
    }
    to[0] = made;
    outcome(seen);
    to[1] = made;
  }

  @Test
  void anObjectIsTheSameWhetherOrNotAnArmMadeAnother() {
    movesUp(
        () -> {
          Cell x = new Cell();
          Cell[] y = new Cell[2];
          inParallel(
              () -> makeAfterABranch(x, y),
              () -> {
                int seen = y[0] == null ? 0 : 1;
                x.value = seen;
                outcome(seen);
              });
          assertSame(y[0], y[1]);
        });
  }

  @Test
  void aValueThatTheBranchChoseWaitsForIt() {
    staysPut(() -> loadBuffering(seen -> seen == 1 ? 1 : 0, seen -> seen == 1 ? 1 : 0));
    staysPut(() -> loadBuffering(seen -> seen == 0 ? 1 : 0, seen -> seen));
  }

  @Test
  void soDoesOneThatTheOtherArmWouldHaveChanged() {
    staysPut(
        () ->
            loadBuffering(
                seen -> {
                  int[] local = {1};
                  if (seen == 1) {
                    local[0] = 0;
                  }
                  return local[0];
                },
                seen -> seen));
    staysPut(
        () -> {
          loadBuffering(seen -> noting(seen) - NOTES.value, seen -> seen);
          assertTrue(NOTES.value < 2);
        });
  }

  @Test
  void anArmThatMayThrowHoldsBackAllThatFollows() {
    staysPut(
        () ->
            loadBuffering(
                seen -> {
                  if (seen == 1) {
                    throw new AssertionError("out of thin air");
                  }
                  return 1;
                },
                seen -> seen));
  }

  @Test
  void aDependencyThatACompilerCouldRemoveIsABound() {
    assertThat(bounds(() -> loadBuffering(seen -> (seen & 0) + 1, seen -> seen)))
        .containsExactly(Bound.KEPT_DEPENDENCIES);
    assertThat(bounds(() -> loadBuffering(seen -> 1, seen -> 1))).isEmpty();
    assertThat(bounds(() -> inParallel(() -> NOTES.value++, () -> NOTES.value++))).isEmpty();
  }
}
