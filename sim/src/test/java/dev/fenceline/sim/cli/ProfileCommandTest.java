package dev.fenceline.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings({"NonAtomicVolatileUpdate", "UnusedVariable"})
class ProfileCommandTest {
  static final class Adjacent implements IntConsumer {
    volatile long left;
    volatile long right;

    @Override
    public void accept(int core) {
      if (core == 0) {
        left++;
      } else {
        right++;
      }
    }
  }

  static final class Padded implements IntConsumer {
    volatile long left;
    long p1, p2, p3, p4, p5, p6, p7;
    volatile long right;

    @Override
    public void accept(int core) {
      if (core == 0) {
        left++;
      } else {
        right++;
      }
    }
  }

  static final class Slots implements IntConsumer {
    final long[] counts = new long[64];

    @Override
    public void accept(int core) {
      counts[core]++;
    }
  }

  /** One array is there from the start, and a core makes the other. */
  static final class Nested implements IntConsumer {
    final AtomicLongArray[] rows = {new AtomicLongArray(8)};
    volatile int[] late;

    @Override
    public void accept(int core) {
      if (late == null) {
        late = new int[4];
      }
      late[core]++;
      rows[0].lazySet(4 + core, 1);
    }
  }

  @Test
  void aSlotIsNamedByTheWayToIt() {
    assertThat(profile(Nested.class, "--cores", "2").out())
        .contains(" rows[0].array[5]", " late[1]")
        .doesNotContain("@");
  }

  static final class OneCounter implements IntConsumer {
    final AtomicLong counter = new AtomicLong();

    @Override
    public void accept(int core) {
      counter.updateAndGet(value -> value + 1);
    }
  }

  static final class PausesFromTheSecondLoss implements IntConsumer {
    final AtomicLong counter = new AtomicLong();

    @Override
    public void accept(int core) {
      for (int spins = 0; !tryToCount(); spins = 256) {
        for (int i = 0; i < spins; i++) {
          Thread.onSpinWait();
        }
      }
    }

    private boolean tryToCount() {
      long seen = counter.get();
      return counter.compareAndSet(seen, seen + 1);
    }
  }

  static final class Locked implements IntConsumer {
    long count;

    @Override
    public synchronized void accept(int core) {
      count++;
    }
  }

  static final class Throws implements IntConsumer {
    @Override
    public void accept(int core) {
      Objects.checkIndex(core, 1);
    }
  }

  static Run profile(Class<?> workload, Object... options) {
    Stream<Object> command =
        Stream.of(
            "profile", "--class-path", System.getProperty("java.class.path"), workload.getName());
    return Run.of(Stream.concat(command, Stream.of(options)).toArray());
  }

  @Test
  void adjacentLongsAreFalselySharedUntilPadded() {
    assertThat(profile(Adjacent.class, "--cores", "2").out())
        .containsPattern("FALSE +\\d+ +left +0 +0\n +\\d+ +right +1 +1\n");
    List<List<String>> adjacent =
        profile(Adjacent.class, "--cores", "1,2", "--format", "tsv").rows();
    List<List<String>> padded = profile(Padded.class, "--cores", "1,2", "--format", "tsv").rows();
    assertThat(adjacent).map(row -> row.get(3)).containsExactly("0", "1");
    assertThat(padded)
        .map(row -> row.get(3) + " " + row.get(2))
        .containsExactly("0 0.000", "0 0.000");
    assertThat(Double.parseDouble(padded.get(1).get(1)))
        .isGreaterThan(2 * Double.parseDouble(adjacent.get(1).get(1)));
  }

  @Test
  void arraySlotsAreNamed() {
    assertThat(profile(Slots.class, "--cores", "3").out()).contains("FALSE", " counts[1]");
  }

  @ParameterizedTest
  @ValueSource(classes = {OneCounter.class, Locked.class})
  void oneHotWordIsTrueSharing(Class<?> workload) {
    Run run = profile(workload, "--cores", "4");
    assertThat(run.out())
        .as(run.err())
        .contains("true")
        .doesNotContain("FALSE")
        .containsPattern("\n4 +[\\d.]+ +[\\d.]+ +(?!0.000)");
  }

  @Test
  void twoCoresKeepNoLockstepThatWouldHideABackoff() {
    assertThat(speedOnTwoCores(PausesFromTheSecondLoss.class))
        .isGreaterThan(2 * speedOnTwoCores(OneCounter.class))
        .isEqualTo(speedOnTwoCores(PausesFromTheSecondLoss.class));
  }

  private static double speedOnTwoCores(Class<?> workload) {
    return Double.parseDouble(
        profile(workload, "--cores", "2", "--format", "tsv").rows().get(0).get(1));
  }

  @Test
  void badWorkloadsAreNamed() {
    assertThat(profile(Throws.class, "--cores", "2"))
        .satisfies(
            run ->
                assertThat(run.status() + run.err()).startsWith("1").contains("IndexOutOfBounds"));
    assertThat(profile(String.class))
        .satisfies(
            run ->
                assertThat(run.status() + run.err())
                    .startsWith("2")
                    .contains("must be an IntConsumer"));
    assertThat(profile(Slots.class, "--cores", "65").err()).contains("from 1 to 64");
  }
}
