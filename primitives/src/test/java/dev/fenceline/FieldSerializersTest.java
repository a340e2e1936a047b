package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.striped.Crowded;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedHistogram;
import java.util.List;
import java.util.Queue;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Through a serializer that copies fields, the value survives or the attempt fails loudly. */
class FieldSerializersTest {
  enum Serializer {
    GSON(
        "CasCounter CasCounterArray CasReference StampedReference MichaelScottQueue ParkingQueue UnboundedMpscQueue"),
    KRYO("CasCounter CasReference MichaelScottQueue ParkingQueue UnboundedMpmcQueue"),
    KRYO_WITHOUT_CONSTRUCTORS(
        "CasCounterArray StampedReference MarkableReference StripedAccumulator");

    /** Some classes that must survive, so that failing every time would not pass. */
    final String survivors;

    Serializer(String survivors) {
      this.survivors = survivors;
    }

    Object copy(Object original) {
      if (this == GSON) {
        return new Gson().fromJson(new Gson().toJson(original), original.getClass());
      }
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      if (this == KRYO_WITHOUT_CONSTRUCTORS) {
        kryo.setInstantiatorStrategy(
            new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
      }
      Output out = new Output(1024, -1);
      kryo.writeObject(out, original);
      return kryo.readObject(new Input(out.toBytes()), original.getClass());
    }
  }

  static final class Sum implements LongBinaryOperator {
    @Override
    public long applyAsLong(long left, long right) {
      return left + right;
    }
  }

  private static Stream<Object> samples() {
    StripedAdder idle = new StripedAdder();
    idle.add(42);
    StripedAdder busy = new StripedAdder();
    StripedAccumulator accumulator = new StripedAccumulator(new Sum(), 0);
    Threads.race(4, thread -> LongStream.range(0, 300_000).forEach(busy::add));
    Threads.race(4, thread -> LongStream.range(0, 300_000).forEach(accumulator::accumulate));
    StripedHistogram histogram = new StripedHistogram();
    histogram.record(42);
    UnaryOperator<Queue<String>> filled =
        queue -> {
          queue.addAll(List.of("a", "b"));
          return queue;
        };
    return Stream.of(
        new CasCounter(42),
        new CasCounterArray(new long[] {4, 2}),
        new CasReference<>("42"),
        new StampedReference<>("a", 42),
        new MarkableReference<>("a", false),
        new MarkableReference<>("a", true),
        idle,
        busy,
        accumulator,
        histogram,
        histogram.snapshot(),
        Crowded.doubleAdderOfSeven(),
        filled.apply(new ParkingQueue<>()),
        filled.apply(new UnboundedMpscQueue<>()),
        filled.apply(new UnboundedMpmcQueue<>()),
        filled.apply(new MichaelScottQueue<>()),
        filled.apply(new SpscQueue<>(3)),
        filled.apply(new MpscQueue<>(3)),
        filled.apply(new MpmcQueue<>(3)));
  }

  private static String valueOf(Object primitive) {
    if (primitive instanceof StampedReference<?> pair) {
      return pair.snapshot().toString();
    }
    return (primitive instanceof MarkableReference<?> pair ? pair.snapshot() : primitive)
        .toString();
  }

  @ParameterizedTest
  @EnumSource
  void noValueIsLostInSilence(Serializer serializer) {
    assertThat(samples().filter(sample -> survives(serializer, sample)))
        .map(sample -> sample.getClass().getSimpleName())
        .contains(serializer.survivors.split(" "));
  }

  private static boolean survives(Serializer serializer, Object sample) {
    Object copy;
    try {
      copy = serializer.copy(sample);
    } catch (RuntimeException loudly) {
      return false;
    }
    assertThat(valueOf(copy)).as("%s", sample.getClass()).isEqualTo(valueOf(sample));
    return true;
  }

  /** Kryo calls nothing of ours to restore an empty queue, so its first use is the first chance. */
  @Test
  void aBoundedQueueThatLostItsCapacitySaysSo() {
    for (Object empty : List.of(new SpscQueue<>(3), new MpscQueue<>(3), new MpmcQueue<>(3))) {
      @SuppressWarnings("unchecked")
      Queue<Object> copy = (Queue<Object>) Serializer.KRYO_WITHOUT_CONSTRUCTORS.copy(empty);
      assertThatThrownBy(() -> copy.offer("a")).hasMessageContaining("without its constructor");
    }
  }

  @Test
  void gsonRestoresAReferentWithItsType() {
    Gson gson = new Gson();
    String reference = gson.toJson(new CasReference<>(42L));
    String markable = gson.toJson(new MarkableReference<>(42L, false));
    assertThat(gson.fromJson(reference, new TypeToken<CasReference<Long>>() {}).get())
        .isEqualTo(42);
    assertThat(gson.fromJson(markable, new TypeToken<MarkableReference<Long>>() {}).getReference())
        .isEqualTo(42);
  }
}
