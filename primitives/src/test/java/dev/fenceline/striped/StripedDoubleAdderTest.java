package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.striped.common.Seats;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.ClassLayout;

class StripedDoubleAdderTest {
  private static StripedDoubleAdder owned() {
    StripedDoubleAdder adder = new StripedDoubleAdder();
    adder.grow();
    return adder;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e300, -1e300, Double.POSITIVE_INFINITY, Double.NaN})
  void whatAResetHasTakenLeavesNoTrace(double strange) {
    for (StripedDoubleAdder adder :
        List.of(new StripedDoubleAdder(), owned(), Crowded.doubleAdderOfSeven())) {
      for (int before = 1; before < 3 * LoggedCell.LAP; before++) {
        IntStream.range(0, before).forEach(i -> adder.add(strange));
        assertThat(Math.abs(adder.sumThenReset()) < 1e299).isFalse();
        IntStream.range(0, 3 * before).forEach(i -> adder.add(0.25));
        assertThat(adder.sum()).isEqualTo(0.75 * before);
        adder.reset();
        assertThat(adder).hasToString("0.0");
      }
    }
  }

  @Test
  void oneThreadsSumIsThatOfAPlainLoopThoughOthersRead() {
    StripedDoubleAdder adder = new StripedDoubleAdder();
    AtomicInteger adding = new AtomicInteger(1);
    Threads.race(
        2,
        thread -> {
          while (thread == 1 && adding.get() > 0) {
            assertThat(adder.sum()).isFinite();
          }
          try {
            Random random = new Random(1);
            double expected = 0;
            for (int i = 0; thread == 0 && i < 2_000_000; i++) {
              double x = Math.scalb(random.nextDouble() - 0.5, random.nextInt(60));
              adder.add(x);
              expected += x;
              if (i == 1_000) {
                adder.grow();
              } else if (i % 100_003 == 0) {
                assertThat(i % 2 == 0 ? adder.sum() : adder.sumThenReset()).isEqualTo(expected);
                expected = i % 2 == 0 ? expected : 0;
              }
            }
          } finally {
            adding.set(0);
          }
        });
  }

  @Test
  void noNaNIsTakenForTheMarkOfAMovedBase() {
    StripedDoubleAdder adder = new StripedDoubleAdder();
    adder.add(Double.longBitsToDouble(-1));
    assertThat(adder.sumThenReset()).isNaN();
    assertThat(adder.sum()).isZero();
  }

  @Test
  void racingDrainsAndSumsLoseNothingAndCountNothingTwice() {
    StripedDoubleAdder adder = new StripedDoubleAdder();
    DoubleAdder drained = new DoubleAdder();
    AtomicInteger adding = new AtomicInteger(3);
    Threads.race(
        6,
        thread -> {
          if (thread < 3) {
            IntStream.range(0, 3_000_000).forEach(i -> adder.add(0.5));
            adding.decrementAndGet();
          }
          while (adding.get() > 0 && thread >= 3) {
            assertThat(adder.sum()).isBetween(0.0, 4_500_000.0);
            drained.add(adder.sumThenReset());
          }
        });
    assertThat(drained.sum() + adder.sum()).isEqualTo(4_500_000);
  }

  @Test
  void aDeadThreadsCellIsInheritedAndTheThreadCollected() throws InterruptedException {
    StripedDoubleAdder adder = owned();
    List<WeakReference<Thread>> threads = new ArrayList<>();
    for (int i = 0; i < 3 * Seats.COUNT; i++) {
      Threads.race(
          1,
          thread -> {
            threads.add(new WeakReference<>(Thread.currentThread()));
            adder.grow().claimSeat();
            IntStream.range(0, 50).forEach(step -> assertThat(adder.grow().tryAdd(0.5)).isTrue());
          });
    }
    assertThat(adder.sum()).isEqualTo(75.0 * Seats.COUNT);
    assertThat(threads).allMatch(Heap::isCollected);
  }

  @Test
  void anIdleOneIsSmallAndABusyOneAllocatesNothing() {
    assertThat(ClassLayout.parseClass(StripedDoubleAdder.class).instanceSize())
        .isLessThanOrEqualTo(32);
    StripedDoubleAdder adder = owned();
    assertThat(Heap.bytesPerStep(() -> adder.add(1))).isZero();
  }
}
