package dev.fenceline.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The policy on made-up processors, whose spins and cache misses are cheap or dear, in ns. */
@ParameterizedClass
@CsvSource({"1, 20", "1, 150", "25, 50", "25, 300", "100, 20", "100, 150"})
class BackoffTest {
  private static final int LOSSES = 20_000;

  @Parameter(0)
  long spin;

  @Parameter(1)
  long miss;

  /**
   * Two threads and one line. An operation takes {@code work} nanoseconds, and a miss more while
   * both threads run. Ours loses now and then, and the rival repays a pause if it is polite.
   */
  private final class World implements LongSupplier {
    final List<Long> pauses = new ArrayList<>();
    final Backoff<World> backoff =
        new Backoff<>(this) {
          @Override
          protected long operations(World world, int word) {
            pass(miss, isPausing);
            return (long) operations;
          }
        };

    double work;
    boolean isPolite = true;
    long now = Long.MAX_VALUE - 1_000_000; // nanoTime may wrap
    long elapsed;
    long readings;
    double operations;
    boolean isPausing;
    int untilRivalPauses;

    World(double work) {
      this.work = work;
    }

    @Override
    public long getAsLong() {
      pass(spin, isPausing);
      isPausing = true;
      readings++;
      return now;
    }

    void pass(long nanos, boolean alone) {
      now += nanos;
      elapsed += nanos;
      operations += alone ? nanos / work : 2 * nanos / (work + miss);
    }

    /** Returns the throughput, over what it would be with no pauses. */
    double lose(int losses, long nanosApart) {
      double operationsBefore = operations;
      long start = elapsed;
      for (int i = 0; i < losses; i++) {
        pass(nanosApart, false);
        long before = elapsed;
        isPausing = false;
        backoff.lost(this, 1);
        if (elapsed - before >= ContentionPolicy.TRIAL_NANOS) {
          pauses.add(elapsed - before);
        }
        if (isPolite && elapsed - before >= ContentionPolicy.LONGEST_NANOS) {
          untilRivalPauses = 4;
        } else if (--untilRivalPauses == 0) {
          pass(ContentionPolicy.LONGEST_NANOS, true);
        }
      }
      return (operations - operationsBefore) / (elapsed - start) / (2 / (work + miss));
    }

    long paused() {
      return pauses.stream().mapToLong(Long::longValue).sum();
    }
  }

  private World tightLoop() {
    return new World(miss / 10.0);
  }

  @Test
  void aStrayLossNeverPauses() {
    World world = tightLoop();
    world.lose(LOSSES, 2 * ContentionPolicy.STRAY_NANOS);
    assertThat(world.pauses).isEmpty();
  }

  @Test
  void aTightLoopGetsMostOfWhatOneThreadCouldDoAlone() {
    World world = tightLoop();
    double alone = (world.work + miss) / (2 * world.work);
    assertThat(world.lose(LOSSES, 4 * miss)).isGreaterThan(0.75 * alone);
    assertThat(world.pauses.size() / world.operations).isLessThan(0.005);
  }

  @Test
  void aPauseLastsAsLongWhateverASpinCosts() {
    World world = tightLoop();
    world.lose(LOSSES, 4 * miss);
    assertThat(world.pauses)
        .isNotEmpty()
        .allMatch(pause -> Math.abs(pause - ContentionPolicy.LONGEST_NANOS) <= 2 * (spin + miss));
  }

  /** Losses come as thickly as in a tight loop, so their rate cannot be what decides. */
  @Test
  void wherePausingWouldCostItAlmostNeverPauses() {
    World world = new World(3.0 * miss);
    assertThat(world.lose(10 * LOSSES, 4 * miss)).isGreaterThan(0.97);
    assertThat(world.pauses.size() / world.operations).isLessThan(0.002);
  }

  /** No rate is fast or slow by itself: a processor five times slower gains as much. */
  @Test
  void aSlowProcessorGainsToo() {
    miss = 900;
    World world = new World(200);
    assertThat(world.lose(LOSSES, 2 * miss)).isGreaterThan(1.8);
  }

  @Test
  void itFollowsAChangeOfLoadBothWays() {
    World world = new World(3.0 * miss);
    world.lose(LOSSES, 4 * miss);
    world.work = miss / 10.0;
    assertThat(world.lose(LOSSES, 4 * miss)).isGreaterThan(3);
    world.work = 3.0 * miss;
    assertThat(world.lose(10 * LOSSES, 4 * miss)).isGreaterThan(0.95);
  }

  @Test
  void aThreadThatAlwaysLosesStillRuns() {
    World world = tightLoop();
    world.isPolite = false;
    world.lose(LOSSES, 500);
    assertThat((double) world.paused() / world.elapsed).isBetween(0.2, 0.5);
  }

  @Test
  void aCountThatStandsStillEarnsNoPause() {
    World world = new World(Double.POSITIVE_INFINITY);
    world.lose(LOSSES, 4 * miss);
    assertThat(world.pauses).isEmpty();
  }

  @Test
  void inACrowdPausesDoubleUpToALimitThatGrowsWithTheCpus() {
    assertThat(
            IntStream.of(3, 4, 5, 6, 12, 1000).mapToLong(n -> ContentionPolicy.pauseInACrowd(n, 8)))
        .containsExactly(0L, 250L, 500L, 1000L, 32_000L, 32_000L);
    assertThat(ContentionPolicy.pauseInACrowd(Integer.MAX_VALUE, 256)).isEqualTo(128_000);
    World world = tightLoop();
    world.backoff.lost(world, 6);
    assertThat(world.elapsed).isBetween(1000L, 1000 + 2 * spin);
  }

  @Test
  void aPauseEndsThoughTheClockStandsStill() {
    spin = 0;
    World world = tightLoop();
    world.backoff.lost(world, 100);
    assertThat(world.readings).isBetween(1000L, 200_000L);
  }

  @Test
  void nothingIsAllocated() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    World world = tightLoop();
    long allocated = 0;
    for (int round = 0; round < 2; round++) { // the first links the calls
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        world.pass(4 * miss, false);
        world.backoff.lost(world, 1 + i % 5);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(1000);
  }
}
