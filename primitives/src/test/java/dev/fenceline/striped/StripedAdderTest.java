package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Pace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;
import org.openjdk.jol.info.GraphLayout;

class StripedAdderTest {
  private static final int ENOUGH_TO_OWN = 2 * Cell.CLAIM_INTERVAL;

  private final StripedAdder adder = new StripedAdder();

  private void increment(int times) {
    for (int i = 0; i < times; i++) {
      adder.increment();
    }
  }

  private boolean ownsASeat() {
    OwnedCell seated = adder.stripes().seated();
    return seated != null && seated.isMine();
  }

  private static void collide(StripedAdder adder) {
    adder.grow().onCollision(adder.grow().guests());
  }

  /** On another thread, so that this one does not own the first cell. */
  private void growToTheCap() {
    Threads.race(1, thread -> IntStream.range(0, 100).forEach(i -> collide(adder)));
  }

  /** Each step is a burst of adds, long enough to pass ownership around, and then one event. */
  @Property(seed = "11", tries = 200)
  void agreesWithALongThroughClaimsGrowthAndResets(
      @ForAll @Size(max = 30) List<@IntRange(max = 2999) Integer> steps) {
    StripedAdder subject = new StripedAdder();
    long expected = 0;
    for (int step : steps) {
      long delta = step % 2 == 0 ? Long.MAX_VALUE - step : -step;
      Runnable burst = () -> IntStream.range(0, step).forEach(i -> subject.add(delta));
      burst.run();
      expected += step * delta;
      switch (step % 4) {
        case 0 -> collide(subject);
        case 1 -> {
          assertThat(subject.sumThenReset()).isEqualTo(expected);
          expected = 0;
        }
        case 2 -> {
          Threads.race(1, thread -> burst.run());
          expected += step * delta;
        }
        default -> {}
      }
      assertThat(subject.sum()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64})
  void allThatWasDrainedPlusWhatRemainsIsAllThatWasAdded(int adders) {
    int each = 6_400_000 / adders;
    CountDownLatch adding = new CountDownLatch(adders);
    AtomicLong drained = new AtomicLong();
    Threads.race(
        adders + 2,
        thread -> {
          if (thread < adders) {
            increment(each);
            adding.countDown();
          }
          while (thread >= adders && adding.getCount() > 0) {
            long taken = adder.sumThenReset();
            assertThat(taken).isNotNegative();
            assertThat(adder.sum()).isNotNegative();
            drained.addAndGet(taken);
          }
        });
    assertThat(drained.get() + adder.sum()).isEqualTo((long) each * adders);
  }

  @Test
  void threadsThatForgeOneIdLoseNothing() {
    Threads.race(4, Threads.withId(-7), thread -> increment(2_000_000));
    assertThat(adder.sum()).isEqualTo(8_000_000);
  }

  @Test
  void theTableDoublesUpToItsCap() {
    assertThat(adder.stripes()).isNull();
    collide(adder);
    assertThat(adder.stripes().guests()).hasSize(2);
    growToTheCap();
    assertThat(adder.stripes().guests()).hasSize(Cells.MAX_CELLS).doesNotHaveDuplicates();
  }

  @Test
  void aBusyThreadComesToOwnTheFirstCell() {
    long adds = 0;
    for (; adder.stripes() == null && adds < 1_000_000_000; adds++) {
      adder.increment();
    }
    assertThat(adder.stripes().isMine()).isTrue();
    assertThat(adder.stripes().guests()).isNull();
    assertThat(adder.sum()).isEqualTo(adds);
  }

  @Test
  void anAdderThatIsOnlyLongLivedStaysSmall() throws InterruptedException {
    for (int lap = 0; lap < 10; lap++) {
      increment(Pace.LAP);
      Thread.sleep(25);
    }
    assertThat(GraphLayout.parseInstance(adder).totalSize()).isLessThanOrEqualTo(32);
  }

  @Test
  void aDeadOwnersSeatPassesOnWithItsTotal() {
    growToTheCap();
    for (int heir = 1; heir <= 3; heir++) {
      Threads.race(
          1,
          Threads.withId(5),
          thread -> {
            increment(ENOUGH_TO_OWN);
            assertThat(ownsASeat()).isTrue();
          });
      assertThat(adder.sum()).isEqualTo((long) heir * ENOUGH_TO_OWN);
    }
  }

  @Test
  void aLiveOwnerKeepsItsSeat() {
    growToTheCap();
    increment(ENOUGH_TO_OWN);
    Threads.race(
        1, Threads.withId(Thread.currentThread().getId()), thread -> increment(ENOUGH_TO_OWN));
    assertThat(ownsASeat()).isTrue();
    assertThat(adder.sum()).isEqualTo(2 * ENOUGH_TO_OWN);
  }

  @Test
  void staysWithinItsSizeBudgets() {
    increment(10);
    assertThat(GraphLayout.parseInstance(adder).totalSize()).isLessThanOrEqualTo(32);
    assertThat(List.of(Cell.class, OwnedCell.class, Stripes.class))
        .allMatch(type -> ClassLayout.parseClass(type).instanceSize() <= 320);
    assertThat(GraphLayout.parseInstance(new StripedAccumulator(Long::sum, 0)).totalSize())
        .isLessThanOrEqualTo(40 + 16);
  }

  @ParameterizedTest
  @ValueSource(classes = {Cell.class, OwnedCell.class, Stripes.class})
  void aCellsWordsHaveALineToThemselves(Class<?> type) {
    ClassLayout layout = ClassLayout.parseClass(type);
    Map<Boolean, List<Long>> offsets =
        layout.fields().stream()
            .filter(field -> !field.name().matches("[pq].|gap"))
            .collect(
                Collectors.partitioningBy(
                    field -> field.name().matches("first|second|total"),
                    Collectors.mapping(FieldLayout::offset, Collectors.toList())));
    offsets.get(false).addAll(List.of(0L, layout.instanceSize()));
    assertThat(offsets.get(true))
        .isNotEmpty()
        .allMatch(word -> offsets.get(false).stream().allMatch(at -> Math.abs(at - word) >= 128));
  }

  @Test
  void aSteadyAddAllocatesNothing() {
    assertThat(Heap.bytesPerStep(adder::increment)).isZero();
    growToTheCap();
    assertThat(Heap.bytesPerStep(adder::increment)).isZero();
  }
}
