package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.fenceline.Threads;
import dev.fenceline.striped.StripedPool.Lease;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class StripedPoolTest {
  private final AtomicInteger made = new AtomicInteger();
  private final StripedPool<long[]> pool = new StripedPool<>(this::make, 16);

  private long[] make() {
    made.incrementAndGet();
    return new long[1];
  }

  private List<Lease<long[]>> acquire(int count) {
    return Stream.generate(pool::acquire).limit(count).toList();
  }

  /** A step acquires, or closes any lease that there has ever been. */
  @Property(seed = "25", tries = 300)
  void noObjectHasTwoHolders(
      @ForAll @IntRange(min = 1, max = 9) int capacity,
      @ForAll @Size(max = 80) List<@IntRange(max = 999) Integer> steps) {
    StripedPool<Object> subject = new StripedPool<>(Object::new, capacity);
    List<Lease<Object>> all = new ArrayList<>();
    Set<Lease<Object>> open = new HashSet<>();
    for (int step : steps) {
      if (all.isEmpty() || step % 3 == 0) {
        all.add(subject.acquire());
        open.add(all.get(all.size() - 1));
      } else {
        all.get(step % all.size()).close();
        open.remove(all.get(step % all.size()));
      }
      assertThat(open.stream().map(Lease::get)).doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 11, 16})
  void whatOneThreadHoldsAtOnceIsMadeOnce(int held) {
    IntStream.range(0, 100).forEach(round -> acquire(held).forEach(Lease::close));
    assertThat(made).hasValue(held);
  }

  @Test
  void itKeepsItsCapacityAndNoMore() {
    acquire(1000).forEach(Lease::close);
    assertThat(acquire(1000)).hasSize(1000);
    assertThat(made).hasValue(2000 - 16);
  }

  @Test
  void objectsAreReusedHoweverManyAreOut() {
    Queue<Lease<long[]>> out = new ArrayDeque<>(acquire(1000));
    for (int i = 0; i < 10_000; i++) {
      out.remove().close();
      out.add(pool.acquire());
    }
    assertThat(made).hasValue(1000);
  }

  @Test
  void leasesThatAreNeverClosedCostNoCapacity() {
    assertThat(acquire(100)).hasSize(100);
    IntStream.range(0, 100).forEach(round -> acquire(16).forEach(Lease::close));
    assertThat(made).hasValue(116);
  }

  @Test
  void anotherThreadCanGiveBack() {
    for (int i = 0; i < 50; i++) {
      Lease<long[]> lease = pool.acquire();
      Threads.race(1, thread -> lease.close());
    }
    assertThat(made).hasValue(1);
  }

  /** Each also closes the lease that another has just closed, with no ordering to tell it so. */
  @ParameterizedTest
  @ValueSource(ints = {2, 64})
  void racingClosesLendNothingTwice(int threads) {
    AtomicReference<Lease<long[]>> closing = new AtomicReference<>(pool.acquire());
    Threads.race(
        threads,
        thread -> {
          for (int i = 0; i < 2_000_000 / threads; i++) {
            try (Lease<long[]> lease = pool.acquire()) {
              long[] object = lease.get();
              assertThat(++object[0] == 1).isTrue();
              closing.get().close();
              object[0]--;
              closing.set(lease);
            }
          }
        });
  }

  @Test
  void aClosedLeaseGivesNothing() {
    Lease<long[]> lease = pool.acquire();
    lease.close();
    assertThatIllegalStateException().isThrownBy(lease::get).withMessageContaining("closed");
  }

  @Test
  void aFactoryThatFailsLeavesThePoolUsable() {
    StripedPool<String> subject = new StripedPool<>(() -> made.incrementAndGet() == 1 ? null : "a");
    assertThatNullPointerException().isThrownBy(subject::acquire).withMessageContaining("factory");
    assertThat(subject.acquire().get()).isEqualTo("a");
  }

  @Test
  void aFactoryMayUseItsOwnPool() {
    AtomicReference<StripedPool<Object>> self = new AtomicReference<>();
    self.set(
        new StripedPool<>(
            () -> made.incrementAndGet() < 5 ? List.of(self.get().acquire().get()) : "a"));
    assertThat(self.get().acquire().get()).hasToString("[[[[a]]]]");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 65_537})
  void aBadCapacityIsRefused(int capacity) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new StripedPool<>(Object::new, capacity))
        .withMessageContaining("capacity");
  }

  @Test
  void oneThatIsNotContendedStaysSmall() {
    StripedPool<Object> subject = new StripedPool<>(Object::new);
    assertThat(GraphLayout.parseInstance(subject).totalSize()).isLessThan(100);
    IntStream.range(0, 100).forEach(i -> Threads.race(1, thread -> subject.acquire().close()));
    assertThat(GraphLayout.parseInstance(subject).totalSize()).isLessThan(512);
  }
}
