package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Threads;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StripedAccumulatorTest {
  private boolean failing;

  private final StripedAccumulator product =
      new StripedAccumulator(
          (left, right) -> {
            if (failing) {
              throw new ArithmeticException("planted");
            }
            return left * right;
          },
          1);

  @Test
  void newCellsChangeNothing() {
    for (int i = 0; i < 10; i++) {
      product.accumulate(2);
      product.onCollision(product.table());
    }
    assertThat(product.getThenReset()).isEqualTo(1024);
    assertThat(product.get()).isOne();
  }

  @Test
  void theInitialValueCountsOnceHoweverManyCellsThereAre() {
    StripedAccumulator sum = new StripedAccumulator(Long::sum, 100);
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < 10; i++) {
        sum.onCollision(sum.table());
        sum.accumulate(100);
      }
      assertThat(sum.get()).isEqualTo(1100);
      assertThat(sum.getThenReset()).isEqualTo(1100);
    }
  }

  @Test
  void andOnceThoughADrainThrew() {
    StripedAccumulator sum =
        new StripedAccumulator((a, b) -> failing ? Math.floorDiv(a, b - 1) : a + b, 100);
    sum.onCollision(null);
    sum.accumulate(1);
    failing = true;
    assertThatThrownBy(sum::getThenReset).isInstanceOf(ArithmeticException.class);
    failing = false;
    assertThat(sum.getThenReset()).isEqualTo(101);
  }

  @Test
  void aCellThatWouldLookEmptyLosesNothing() {
    StripedAccumulator sum = new StripedAccumulator(Long::sum, 0);
    sum.onCollision(null);
    sum.accumulate(StripedAccumulator.EMPTY);
    sum.accumulate(1);
    sum.accumulate(StripedAccumulator.EMPTY - 1);
    assertThat(sum.get()).isEqualTo(Long.sum(StripedAccumulator.EMPTY, StripedAccumulator.EMPTY));
  }

  @Test
  void aFunctionThatThrowsLeavesTheValueWhole() {
    product.accumulate(2);
    product.onCollision(null);
    product.accumulate(3);
    failing = true;
    assertThatThrownBy(() -> product.accumulate(5)).hasMessage("planted");
    assertThatThrownBy(product::getThenReset).hasMessage("planted");
    failing = false;
    product.accumulate(7);
    assertThat(product.get()).isEqualTo(42);
    assertThat(product.getThenReset()).isEqualTo(42);
    assertThat(product.get()).isOne();
  }

  @Test
  void racingDrainsLoseNothing() {
    StripedAccumulator sum = new StripedAccumulator(Long::sum, 0);
    AtomicLong drained = new AtomicLong();
    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 500_000; i++) {
            sum.accumulate(1);
            if (i % 64 == 0) {
              drained.addAndGet(sum.getThenReset());
            }
          }
        });
    assertThat(drained.get() + sum.get()).isEqualTo(2_000_000);
  }

  @Test
  void refusesANullFunction() {
    assertThatNullPointerException().isThrownBy(() -> new StripedAccumulator(null, 0));
  }
}
