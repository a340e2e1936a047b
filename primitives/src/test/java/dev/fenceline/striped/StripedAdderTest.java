package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.core.Barriers;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final int ENOUGH_TO_OWN = 8 * Owners.CLAIM_INTERVAL;

  private final StripedAdder adder = new StripedAdder();

  private void increment(int times) {
    for (int i = 0; i < times; i++) {
      adder.increment();
    }
  }

  private long cellsOwnedByMe() {
    return Stream.of(adder.table()).filter(Cell::isMine).count();
  }

  private void growToTheCap() {
    for (int i = 0; i < 100; i++) {
      adder.onCollision(adder.table());
    }
  }

  /** Each step is a burst of adds, long enough to pass ownership around, and then one event. */
  @Property(seed = "11", tries = 200)
  void agreesWithALongThroughClaimsGrowthAndResets(
      @ForAll @Size(max = 30) List<@IntRange(max = 2999) Integer> steps) {
    StripedAdder subject = new StripedAdder();
    long expected = 0;
    for (int step : steps) {
      long delta = step % 2 == 0 ? Long.MAX_VALUE - step : -step;
      Runnable burst = () -> IntStream.range(0, step / 4).forEach(i -> subject.add(delta));
      burst.run();
      expected += step / 4 * delta;
      switch (step % 4) {
        case 0 -> subject.onCollision(subject.table());
        case 1 -> {
          assertThat(subject.sumThenReset()).isEqualTo(expected);
          expected = 0;
        }
        case 2 -> {
          Threads.race(1, thread -> burst.run());
          expected += step / 4 * delta;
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
    ThreadFactory forgers =
        task ->
            new Thread(task) {
              @Override
              public long getId() {
                return -7;
              }
            };
    Threads.race(4, forgers, thread -> increment(2_000_000));
    assertThat(adder.sum()).isEqualTo(8_000_000);
  }

  @Test
  void theTableDoublesUpToItsCap() {
    assertThat(adder.table()).isNull();
    adder.onCollision(null);
    assertThat(adder.table()).hasSize(2);
    growToTheCap();
    assertThat(adder.table()).hasSize(Cells.MAX_CELLS).doesNotHaveDuplicates();
  }

  @Test
  void deadOwnersGiveTheirCellsBack() {
    growToTheCap();
    Threads.race(
        1,
        thread ->
            Stream.of(adder.table())
                .forEach(
                    cell -> {
                      assertThat(cell.tryClaim()).isTrue();
                      cell.addAsOwner(1);
                    }));
    increment(ENOUGH_TO_OWN);
    assertThat(cellsOwnedByMe()).isOne();
    assertThat(adder.sum()).isEqualTo(Cells.MAX_CELLS + ENOUGH_TO_OWN);
  }

  @Test
  void aLiveOwnerKeepsItsCell() {
    growToTheCap();
    Stream.of(adder.table()).forEach(Cell::tryClaim);
    Threads.race(1, thread -> increment(ENOUGH_TO_OWN));
    assertThat(cellsOwnedByMe()).isEqualTo(Cells.MAX_CELLS);
    assertThat(adder.sum()).isEqualTo(ENOUGH_TO_OWN);
  }

  @Test
  void aDeadOwnerCanBeCollected() {
    List<WeakReference<Thread>> owner = new ArrayList<>();
    Threads.race(
        1,
        thread -> {
          owner.add(new WeakReference<>(Thread.currentThread()));
          increment(ENOUGH_TO_OWN);
        });
    assertThat(Heap.isCollected(owner.get(0))).isTrue();
    assertThat(adder.sum()).isEqualTo(ENOUGH_TO_OWN);
  }

  @Test
  void aLiveOwnerDoesNotPinADiscardedLoader() throws Exception {
    assertThat(Heap.isCollected(ownAnAdderFromAFreshLoader())).isTrue();
  }

  private static WeakReference<ClassLoader> ownAnAdderFromAFreshLoader() throws Exception {
    URL[] path =
        Stream.of(StripedAdder.class, Barriers.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      Class<?> type = loader.loadClass(StripedAdder.class.getName());
      Object copy = type.getConstructor().newInstance();
      Method increment = type.getMethod("increment");
      for (int i = 0; i < ENOUGH_TO_OWN; i++) {
        increment.invoke(copy);
      }
      return new WeakReference<>(loader);
    }
  }

  @Test
  void staysWithinItsSizeBudgets() {
    increment(10);
    assertThat(GraphLayout.parseInstance(adder).totalSize()).isLessThanOrEqualTo(48);
    growToTheCap();
    assertThat(GraphLayout.parseInstance(adder).totalSize())
        .isLessThanOrEqualTo(64 + 370L * Cells.MAX_CELLS);
    assertThat(GraphLayout.parseInstance(new StripedAccumulator(Long::sum, 0)).totalSize())
        .isLessThanOrEqualTo(40 + 16);
  }

  @Test
  void aCellsWordsHaveALineToThemselves() {
    ClassLayout layout = ClassLayout.parseClass(Cell.class);
    Map<String, Long> offsets =
        layout.fields().stream().collect(Collectors.toMap(FieldLayout::name, FieldLayout::offset));
    long start = offsets.get("first");
    long end = offsets.get("third") + Long.BYTES;
    assertThat(end - start).isEqualTo(3L * Long.BYTES);
    for (long neighbour :
        List.of(0L, offsets.get("owner"), offsets.get("salts"), layout.instanceSize())) {
      assertThat(Math.max(start - neighbour, neighbour - end)).isGreaterThanOrEqualTo(128);
    }
  }

  @Test
  void aSteadyAddAllocatesNothing() {
    assertThat(Heap.bytesPerStep(adder::increment)).isZero();
    growToTheCap();
    assertThat(Heap.bytesPerStep(adder::increment)).isZero();
  }
}
