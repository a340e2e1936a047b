package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.striped.HistogramSnapshot.Bucket;
import dev.fenceline.striped.common.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class StripedHistogramTest {
  private final StripedHistogram histogram = new StripedHistogram();

  /** Of every magnitude, and with repeats enough to fill a wide bucket's word. */
  @Provide
  Arbitrary<long[]> values() {
    return Combinators.combine(
            Arbitraries.longs().greaterOrEqual(0),
            Arbitraries.integers().between(0, 63),
            Arbitraries.of(1, 1, 2, 40))
        .as((bits, shift, times) -> LongStream.range(0, times).map(i -> bits >>> shift).toArray())
        .list()
        .ofMinSize(1)
        .ofMaxSize(40)
        .map(runs -> runs.stream().flatMapToLong(Arrays::stream).toArray());
  }

  private static HistogramSnapshot snapshotOf(long[] values, double error) {
    StripedHistogram subject = new StripedHistogram(error);
    for (int i = 0; i < values.length; i++) {
      if (i == values.length / 2) {
        subject.claimSeat();
      }
      subject.record(values[i]);
    }
    return subject.snapshot();
  }

  private static void assertDescribes(HistogramSnapshot snapshot, long[] values, double error) {
    long[] sorted = LongStream.of(values).sorted().toArray();
    assertThat(snapshot.count()).isEqualTo(sorted.length);
    assertThat(snapshot.sum()).isEqualTo(LongStream.of(values).sum());
    assertNear(snapshot.min(), sorted[0], error);
    assertNear(snapshot.max(), sorted[sorted.length - 1], error);
    for (int rank = 1; rank <= sorted.length; rank++) {
      assertNear(snapshot.valueAt((double) rank / sorted.length), sorted[rank - 1], error);
    }
    int next = 0;
    for (Bucket bucket : snapshot.buckets()) {
      int end = next + (int) bucket.count();
      assertThat(sorted[next]).isBetween(bucket.lowest(), bucket.highest());
      assertThat(sorted[end - 1]).isBetween(bucket.lowest(), bucket.highest());
      assertThat(end == sorted.length || sorted[end] > bucket.highest()).isTrue();
      next = end;
    }
    assertThat(next).isEqualTo(sorted.length);
  }

  private static void assertNear(long found, long exact, double error) {
    assertThat((double) Math.abs(found - exact))
        .as("%s for %s", found, exact)
        .isLessThanOrEqualTo(error * (double) exact);
  }

  @Property(seed = "25", tries = 300)
  void agreesWithTheSortedValues(
      @ForAll("values") long[] values,
      @ForAll @DoubleRange(min = 0.0001, max = 0.5) @Scale(4) double error) {
    assertDescribes(snapshotOf(values, error), values, error);
  }

  @Property(seed = "26", tries = 100, edgeCases = EdgeCasesMode.NONE)
  void aMergeHasBothAtTheCoarserPrecision(
      @ForAll("values") long[] left, @ForAll("values") long[] right, @ForAll boolean isFiner) {
    long[] both = LongStream.concat(LongStream.of(left), LongStream.of(right)).toArray();
    HistogramSnapshot merged =
        snapshotOf(left, isFiner ? 0.001 : 0.01).merge(snapshotOf(right, 0.01));
    assertDescribes(merged, both, 0.01);
    assertThat(merged.buckets()).isEqualTo(snapshotOf(both, 0.01).buckets());
  }

  @Property(seed = "27", tries = 100, edgeCases = EdgeCasesMode.NONE)
  void anIntervalHasOnlyItsOwnValues(
      @ForAll("values") long[] early, @ForAll("values") long[] late) {
    StripedHistogram subject = new StripedHistogram();
    LongStream.of(early).forEach(subject::record);
    assertDescribes(subject.snapshotThenReset(), early, 0.01);
    LongStream.of(late).forEach(subject::record);
    assertDescribes(subject.snapshot(), late, 0.01);
    assertDescribes(subject.snapshotThenReset(), late, 0.01);
    assertThat(subject.snapshot().buckets()).isEmpty();
  }

  @Test
  void agreesWithHdrHistogram() {
    Histogram reference = new Histogram(5);
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      long value = (long) Math.exp(12 + 2 * random.nextGaussian());
      histogram.record(value);
      reference.recordValue(value);
    }
    HistogramSnapshot snapshot = histogram.snapshot();
    for (double percent : new double[] {0, 1, 7, 25, 50, 90, 99, 99.9, 99.99, 100}) {
      assertNear(snapshot.valueAt(percent / 100), reference.getValueAtPercentile(percent), 0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 255, 256, 1001, 1_000_000_007, Long.MAX_VALUE})
  void aLoneValueComesBackExactly(long value) {
    histogram.record(value);
    HistogramSnapshot snapshot = histogram.snapshot();
    assertThat(List.of(snapshot.min(), snapshot.valueAt(0.5), snapshot.max(), snapshot.sum()))
        .containsOnly(value);
  }

  @Test
  void theLargestValuesWrapTheSumAndNothingElse() {
    long[] values = LongStream.range(0, 2000).map(i -> Long.MAX_VALUE - i).toArray();
    assertDescribes(snapshotOf(values, 0.01), values, 0.01);
  }

  @Test
  void anEmptySnapshotIsAllZero() {
    assertThat(histogram).hasToString("count=0, sum=0, min=0, p50=0, p99=0, max=0");
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> histogram.record(-1))
        .withMessageContaining("negative");
    assertThat(histogram.snapshot().count()).isZero();
    for (double bad : new double[] {-0.1, 99, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> histogram.record(histogram.snapshot().valueAt(bad)))
          .withMessageContaining("quantile");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new StripedHistogram(bad))
          .withMessageContaining("relativeError");
    }
  }

  /** The large value has its page replaced every few hundred records. */
  @ParameterizedTest
  @CsvSource({
    "1, 1000003",
    "3, 1000003",
    "200, 1000003",
    "3, 9007199254740993",
    "200, 9007199254740993"
  })
  void eachValueIsWholeInExactlyOneInterval(int recorders, long value) {
    int each = 2_400_000 / recorders;
    CountDownLatch recording = new CountDownLatch(recorders);
    AtomicLong counted = new AtomicLong();
    Threads.race(
        recorders + 2,
        thread -> {
          if (thread < recorders) {
            IntStream.range(0, each).forEach(i -> histogram.record(value));
            recording.countDown();
          }
          while (thread >= recorders && recording.getCount() > 0) {
            HistogramSnapshot interval = histogram.snapshotThenReset();
            assertThat(interval.count()).isNotNegative();
            assertThat(interval.sum()).isEqualTo(interval.count() * value);
            counted.addAndGet(interval.count());
          }
        });
    assertThat(counted.get() + histogram.snapshot().count()).isEqualTo((long) each * recorders);
  }

  @Test
  void aDeadOwnersStripePassesOnWithItsValues() {
    histogram.record(1);
    for (int heir = 1; heir <= 3; heir++) {
      Threads.race(
          1,
          Threads.withId(5),
          thread -> {
            histogram.claimSeat();
            histogram.record(10);
          });
      assertThat(histogram.snapshot().sum()).isEqualTo(1 + 10L * heir);
    }
  }

  @Test
  void theSharedStripesDoubleUpToTheirCap() {
    assertThat(histogram.guests()).isNull();
    IntStream.range(0, 100).forEach(i -> histogram.onCollision(histogram.guests()));
    assertThat(histogram.guests()).hasSize(Cells.MAX_CELLS).doesNotHaveDuplicates();
  }

  @Test
  void memoryFollowsTheRangeOfTheValues() {
    assertThat(size()).isLessThan(128);
    histogram.record(1_000_000_000);
    assertThat(size()).isLessThanOrEqualTo(1024);
    LongStream.range(1 << 2, 1 << 12).forEach(i -> histogram.record(i << 8));
    assertThat(size()).isLessThan(11 * 1400);
  }

  @Test
  void threadsThatNeverMeetShareOneStripe() {
    histogram.record(1000);
    IntStream.range(0, 100).forEach(i -> Threads.race(1, thread -> histogram.record(1000)));
    assertThat(size()).isLessThan(1024);
  }

  private long size() {
    return GraphLayout.parseInstance(histogram).totalSize();
  }

  @Test
  void aSteadyRecordAllocatesNothing() {
    assertThat(Heap.bytesPerStep(() -> histogram.record(1_000_000))).isZero();
    Threads.race(
        1,
        Threads.withId(Thread.currentThread().getId()), // so that its seat is taken
        thread -> assertThat(Heap.bytesPerStep(() -> histogram.record(1_000_000))).isZero());
  }
}
