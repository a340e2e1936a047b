package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.bounds;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Checks.passes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** What a real JVM leaves to chance is a choice, or else a bound that the report lists. */
class ChanceTest {
  private static long wide;
  private static int letter;
  private static volatile boolean delivered;

  @Test
  void everyNumberOfASmallRangeIsDrawn() {
    for (Simulator.Body test :
        List.<Simulator.Body>of(
            () -> outcome(new Random().nextInt(3)),
            () -> inParallel(() -> outcome(ThreadLocalRandom.current().nextInt(3))),
            () -> outcome(ThreadLocalRandom.current().nextInt(-5, -2) + 5),
            () -> outcome(ThreadLocalRandom.current().nextLong(3)),
            () -> outcome(new Random().nextLong(7, 10) - 7),
            () -> outcome(new Random().ints(1, 0, 3).sum()),
            () -> outcome(new Random().nextBoolean() ? 2 : new Random().nextInt(2)))) {
      assertThat(outcomes(test)).containsExactly("0", "1", "2");
      assertThat(bounds(test)).isEmpty();
    }
  }

  @Test
  void aShuffleHasEveryOrder() {
    assertThat(
            outcomes(
                () -> {
                  List<Integer> cards = Arrays.asList(1, 2, 3, 4);
                  Collections.shuffle(cards);
                  outcome(cards);
                }))
        .hasSize(24);
  }

  @Test
  void aLargeRangeIsSampledFromEndToEnd() {
    assertThat(outcomes(() -> outcome(new Random().nextInt(1_000))))
        .hasSize(8)
        .contains("0", "999");
    assertThat(outcomes(() -> outcome((int) (Math.random() * 3)))).containsExactly("0", "1", "2");
    assertThat(outcomes(() -> outcome(new Random().nextFloat() < 0.01)))
        .containsExactly("false", "true");
    assertThat(outcomes(() -> outcome(new Random().nextInt() & 3))).hasSize(4);
    assertThat(outcomes(() -> outcome(new SplittableRandom().nextLong()))).hasSize(8);
    assertThat(bounds(() -> outcome(Math.random()))).containsExactly(Bound.SAMPLED_CHANCE);
  }

  @Test
  void aBranchThatOneDrawInFiveTakesIsTaken() {
    assertThat(outcomes(() -> outcome(new Random().nextInt(100) / 20))).hasSize(5);
    assertThat(outcomes(() -> outcome((int) (Math.random() * 5)))).hasSize(5);
  }

  @Test
  void randomIdentifiersDoNotCollide() {
    assertThat(outcomes(() -> outcome(new Random().longs(2).distinct().count())))
        .containsExactly("2");
  }

  @Test
  void aThreadThatDrawsManyNumbersHasFewSequences() {
    Simulator.Body test = () -> outcome(new Random().ints(100, 0, 2).sum());
    assertThat(passes(test).executions(Model.SC)).isEqualTo(64);
    assertThat(bounds(test)).containsExactly(Bound.SAMPLED_CHANCE);
  }

  @Test
  void aSeedFixesTheNumbers() {
    Random real = new Random(42);
    String expected = real.nextInt(10) + ", " + real.nextDouble() + ", " + real.nextLong(5, 50);
    assertThat(
            outcomes(
                () -> {
                  Random random = new Random();
                  random.setSeed(42);
                  outcome(random.nextInt(10), random.nextDouble(), random.nextLong(5, 50));
                }))
        .containsExactly(expected);
  }

  @Test
  void whatIsFixedIsListedWhenTheProgramCouldTell() {
    assertThat(bounds(() -> outcome(new Object().hashCode() & 1)))
        .containsExactly(Bound.FIXED_HASHES);
    assertThat(bounds(() -> outcome(Thread.currentThread().getId())))
        .containsExactly(Bound.FIXED_HASHES);
    assertThat(bounds(() -> outcome(Set.of(1, 2, 3)))).containsExactly(Bound.FIXED_HASHES);
    assertThat(bounds(() -> outcome(Runtime.getRuntime().availableProcessors())))
        .containsExactly(Bound.FIXED_CPUS);
    assertThat(bounds(() -> outcome(new WeakReference<>("x").get())))
        .containsExactly(Bound.NO_COLLECTOR);
    assertThat(bounds(() -> inParallel(() -> wide = -1, () -> outcome(wide))))
        .containsExactly(Bound.NO_TEARING);
    assertThat(bounds(() -> LockSupport.parkNanos(1))).containsExactly(Bound.NO_SPURIOUS_WAKEUPS);
  }

  @Test
  void whatCouldNotHaveMatteredIsNotListed() {
    assertThat(
            bounds(
                () -> {
                  ThreadLocal<Long> own = ThreadLocal.withInitial(() -> 1L);
                  inParallel(
                      () -> {
                        letter = 42;
                        wide = own.get();
                        delivered = true;
                      },
                      () -> assertTrue(!delivered || (letter == 42 && wide == 1)));
                }))
        .isEmpty();
  }

  @Test
  void theSetupHasTheSameChoicesAsTheRest() {
    assertThat(outcomes(() -> outcome(new AtomicInteger().weakCompareAndSetPlain(0, 1))))
        .containsExactly("false", "true");
    assertThat(outcomes(() -> outcome(Drawn.NUMBER))).containsExactly("0", "1");
  }

  private static final class Drawn {
    static final int NUMBER = new Random().nextInt(2);
  }
}
