package dev.fenceline.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.Threads;
import java.math.BigInteger;
import java.util.concurrent.atomic.LongAdder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class CasCounterTest {
  @Property(seed = "7")
  void tryAddAgreesWithUnboundedArithmetic(
      @ForAll long value, @ForAll long delta, @ForAll long limit) {
    BigInteger sum = BigInteger.valueOf(value).add(BigInteger.valueOf(delta));
    boolean fits = sum.compareTo(BigInteger.valueOf(limit)) * Long.signum(delta) <= 0;
    CasCounter counter = new CasCounter(value);
    assertThat(counter.tryAdd(delta, limit)).isEqualTo(fits);
    assertThat(counter.get()).isEqualTo(fits ? value + delta : value);
  }

  @Property(seed = "7")
  void keepsARunningMaximumAndMinimum(@ForAll long value, @ForAll long candidate) {
    CasCounter high = new CasCounter(value);
    CasCounter low = new CasCounter(value);
    assertThat(high.maxAndGet(candidate))
        .isEqualTo(Math.max(value, candidate))
        .isEqualTo(high.get());
    assertThat(low.minAndGet(candidate)).isEqualTo(Math.min(value, candidate)).isEqualTo(low.get());
  }

  @Test
  void racingBoundedAddsStopExactlyAtTheLimit() {
    CasCounter counter = new CasCounter();
    LongAdder granted = new LongAdder();
    Threads.race(
        4,
        thread -> {
          while (counter.tryAdd(3, 1_000_000)) {
            granted.add(3);
          }
        });
    assertThat(counter.get()).isEqualTo(999_999).isEqualTo(granted.sum());
  }

  @Test
  void anUpdateThatLosesItsRaceIsRetriedOnTheNewValue() {
    CasCounter counter = new CasCounter(1);
    long result =
        counter.updateAndGet(
            value -> {
              counter.maxAndGet(5);
              return 10 * value;
            });
    assertThat(result).isEqualTo(50);
  }

  @Test
  void arraySlotsLieALineApart() {
    long growth =
        GraphLayout.parseInstance(new CasCounterArray(11)).totalSize()
            - GraphLayout.parseInstance(new CasCounterArray(1)).totalSize();
    assertThat(growth).isEqualTo(10 * 144);
  }

  @Test
  void anArrayCopiesItsValuesAndRefusesImpossibleLengths() {
    long[] values = {1, 2};
    CasCounterArray array = new CasCounterArray(values);
    values[0] = 9;
    assertThat(array).hasToString("[1, 2]");
    assertThatThrownBy(() -> new CasCounterArray(-1))
        .isInstanceOf(NegativeArraySizeException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new CasCounterArray(Integer.MAX_VALUE))
        .withMessageContaining("fit no array");
  }
}
