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
  void newCellsStartAtTheIdentity() {
    for (int i = 0; i < 10; i++) {
      product.accumulate(2);
      product.onCollision(product.table());
    }
    assertThat(product.getThenReset()).isEqualTo(1024);
    assertThat(product.get()).isOne();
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
