package dev.fenceline.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.fenceline.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.StampedLock;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class SeqLockTest {
  private final SeqLock lock = new SeqLock();
  private long left;
  private long right;

  @Test
  void readersSeeWholeWritesAndWritersExcludeEachOther() {
    Threads.race(
        6,
        thread -> {
          for (int i = 0; i < 50_000; i++) {
            if (thread < 3) {
              lock.write(this::step);
            } else {
              assertThat(lock.readLong(() -> left + right)).isZero();
            }
          }
        });
    assertThat(left).isEqualTo(150_000);
  }

  private void step() {
    left++;
    right--;
  }

  private long disturbedOnce(boolean throwing) {
    long seen = left;
    if (seen == 0) {
      lock.write(this::step);
      if (throwing) {
        throw new AssertionError("from a torn state");
      }
    }
    return seen;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatADisturbedReaderReturnsOrThrowsIsDiscarded(boolean throwing) {
    assertThat(lock.read(() -> "saw " + disturbedOnce(throwing))).isEqualTo("saw 1");
    left = 0;
    assertThat(lock.readLong(() -> disturbedOnce(throwing))).isOne();
    left = 0;
    assertThat(lock.readDouble(() -> disturbedOnce(throwing) / 2.0)).isEqualTo(0.5);
  }

  @Test
  void anUndisturbedReadersExceptionIsItsOwn() {
    assertThatThrownBy(() -> lock.read(() -> 1 / left)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> lock.readLong(() -> 1 / left)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aWriterThatThrowsUnlocks() {
    long stamp = lock.tryOptimisticRead();
    assertThatThrownBy(() -> lock.write(() -> right /= left))
        .isInstanceOf(ArithmeticException.class);
    assertThat(lock.isWriteLocked()).isFalse();
    assertThat(lock.validate(stamp)).isFalse();
  }

  @Test
  void aNullFunctionChangesNothing() {
    long stamp = lock.tryOptimisticRead();
    assertThatThrownBy(() -> lock.write(null)).hasMessage("writer");
    assertThatThrownBy(() -> lock.readDouble(null)).hasMessage("reader");
    assertThat(lock.validate(stamp)).isTrue();
  }

  @Test
  void isSmall() {
    assertThat(GraphLayout.parseInstance(lock).totalSize()).isLessThanOrEqualTo(24);
  }

  /** Each step is a method, or an index into the stamps that were issued so far. */
  @Property(seed = "7", tries = 300)
  void stampsBehaveAsTheJdks(@ForAll List<@IntRange(max = 39) Integer> steps) {
    SeqLock ours = new SeqLock();
    StampedLock theirs = new StampedLock();
    List<long[]> stamps = new ArrayList<>(List.of(new long[2]));
    for (int step : steps) {
      long[] old = stamps.get(Math.max(0, stamps.size() - 1 - step / 4));
      switch (step % 4) {
        case 0 -> stamps.add(new long[] {ours.tryOptimisticRead(), theirs.tryOptimisticRead()});
        case 1 -> stamps.add(new long[] {ours.tryWriteLock(), theirs.tryWriteLock()});
        case 2 -> assertThat(ours.validate(old[0])).isEqualTo(theirs.validate(old[1]));
        default ->
            assertThat(
                    catchThrowable(() -> ours.unlockWrite(old[0]))
                        instanceof IllegalMonitorStateException)
                .isEqualTo(catchThrowable(() -> theirs.unlockWrite(old[1])) != null);
      }
      assertThat(ours.isWriteLocked()).isEqualTo(theirs.isWriteLocked());
      assertThat(stamps).allMatch(pair -> (pair[0] == 0) == (pair[1] == 0));
    }
  }
}
