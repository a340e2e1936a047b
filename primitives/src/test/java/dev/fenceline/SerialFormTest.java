package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.SeqLock;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import dev.fenceline.striped.StripedReadWriteLock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each stored stream was written by the first release that had its class. Never regenerate them.
 */
class SerialFormTest {
  private enum Max implements LongBinaryOperator {
    INSTANCE;

    @Override
    public long applyAsLong(long left, long right) {
      return Math.max(left, right);
    }
  }

  static Stream<Object> samples() {
    StripedAdder adder = new StripedAdder();
    Threads.race(4, thread -> LongStream.range(0, 100_000).forEach(adder::add));
    StripedAccumulator accumulator = new StripedAccumulator(Max.INSTANCE, -5);
    accumulator.accumulate(9);
    StripedDoubleAdder fractions = new StripedDoubleAdder();
    Threads.race(4, thread -> LongStream.range(0, 100_000).forEach(i -> fractions.add(0.25)));
    return Stream.of(
        fractions,
        holdingThree(new ParkingQueue<>(5)),
        holdingThree(new UnboundedMpscQueue<>()),
        holdingThree(new UnboundedMpmcQueue<>()),
        new CasCounter(Long.MIN_VALUE + 3),
        new CasCounterArray(new long[] {4, -5, 6}),
        new CasReference<>("text"),
        new SeqLock(),
        new StripedReadWriteLock(),
        adder,
        accumulator,
        new MichaelScottQueue<>(List.of("a", 2, 'c')));
  }

  private static Queue<Object> holdingThree(Queue<Object> queue) {
    queue.addAll(List.of("a", 2, 'c'));
    return queue;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void survivesARoundTripInASmallStream(Object sample) throws Exception {
    byte[] bytes = write(sample);
    assertThat(read(bytes)).hasSameClassAs(sample).hasToString(sample.toString());
    assertThat(bytes.length).isLessThan(350);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void opensWhatTheFirstReleaseStoredAndStillWritesTheSame(Object sample) throws Exception {
    Properties stored = new Properties();
    try (InputStream in = getClass().getResourceAsStream("serial-forms-1.properties")) {
      stored.load(in);
    }
    byte[] bytes =
        Base64.getDecoder().decode(stored.getProperty(sample.getClass().getSimpleName()));
    assertThat(read(bytes)).hasSameClassAs(sample).hasToString(sample.toString());
    assertThat(write(sample)).isEqualTo(bytes);
  }

  @Test
  void anAccumulatorKeepsItsFunctionAndIdentity() throws Exception {
    StripedAccumulator copy =
        (StripedAccumulator) read(write(new StripedAccumulator(Max.INSTANCE, -5)));
    copy.accumulate(3);
    copy.accumulate(2);
    assertThat(copy.getThenReset()).isEqualTo(3);
    assertThat(copy.get()).isEqualTo(-5);
  }

  @Test
  void aHeldSeqLockComesBackFree() throws Exception {
    SeqLock lock = new SeqLock();
    assertThat(lock.writeLock()).isNotZero();
    assertThat(((SeqLock) read(write(lock))).tryWriteLock()).isNotZero();
  }

  @Test
  void aHeldReadWriteLockComesBackFree() throws Exception {
    StripedReadWriteLock lock = new StripedReadWriteLock();
    assertThat(lock.writeLock().tryLock() && lock.readLock().tryLock()).isTrue();
    StripedReadWriteLock copy = (StripedReadWriteLock) read(write(lock));
    Threads.race(1, thread -> assertThat(copy.writeLock().tryLock()).isTrue());
  }

  @Test
  void aParkingQueueKeepsItsCapacityAndRefusesAFalseOne() throws Exception {
    byte[] bytes = write(holdingThree(new ParkingQueue<>(77)));
    assertThat(((BlockingQueue<?>) read(bytes)).remainingCapacity()).isEqualTo(74);
    int lastByteOfCapacity = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\0\0\0M") + 3;
    for (byte capacity : new byte[] {0, 2}) {
      bytes[lastByteOfCapacity] = capacity;
      assertThatThrownBy(() -> read(bytes))
          .isInstanceOf(InvalidObjectException.class)
          .hasMessageContaining("capacity");
    }
  }

  static Stream<Queue<Object>> emptyQueues() {
    return Stream.of(new MichaelScottQueue<>(), new ParkingQueue<>(), new UnboundedMpmcQueue<>());
  }

  @ParameterizedTest
  @MethodSource("emptyQueues")
  void cyclesSurvive(Queue<Object> queue) throws Exception {
    queue.add(new CasReference<>(queue));
    Queue<?> copy = (Queue<?>) read(write(queue));
    assertThat(((CasReference<?>) copy.peek()).get()).isSameAs(copy);
  }

  @Test
  void aLongQueueDoesNotOverflowTheStack() throws Exception {
    List<Integer> elements = IntStream.range(0, 100_000).boxed().toList();
    Queue<?> copy = (Queue<?>) read(write(new MichaelScottQueue<>(elements)));
    assertThat(List.copyOf(copy)).isEqualTo(elements);
  }

  static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }
}
