package dev.fenceline;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One of our classes beside the JDK class that it stands in for. */
record Counterpart(Supplier<Object> ours, Supplier<Object> theirs) {
  /**
   * Few enough that a random expected value is often the right one. Two are equal, not the same.
   */
  static final List<Object> REFERENCES =
      Arrays.asList(null, "a", List.of(1), new ArrayList<>(List.of(1)));

  static List<Counterpart> all() {
    return List.of(
        new Counterpart(CasCounter::new, AtomicLong::new),
        new Counterpart(
            () -> new CasCounterArray(new long[] {0, 1}),
            () -> new AtomicLongArray(new long[] {0, 1})),
        new Counterpart(CasReference::new, AtomicReference::new),
        new Counterpart(
            () -> new StampedReference<>("a", 0), () -> new AtomicStampedReference<>("a", 0)),
        new Counterpart(
            () -> new MarkableReference<>("a", false),
            () -> new AtomicMarkableReference<>("a", false)),
        new Counterpart(StripedAdder::new, LongAdder::new),
        new Counterpart(
            () -> new StripedAccumulator(Math::max, -1), () -> new LongAccumulator(Math::max, -1)),
        new Counterpart(StripedDoubleAdder::new, DoubleAdder::new),
        new Counterpart(ParkingQueue::new, LinkedBlockingQueue::new),
        new Counterpart(() -> new ParkingQueue<>(3), () -> new LinkedBlockingQueue<>(3)),
        new Counterpart(MichaelScottQueue::new, ConcurrentLinkedQueue::new));
  }

  /** The JDK class's methods that a caller may rely on, in a fixed order. */
  List<Method> methods() {
    return Stream.of(theirs.get().getClass().getMethods())
        .filter(
            m -> m.getDeclaringClass() != Object.class && !m.isAnnotationPresent(Deprecated.class))
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  Method ourVersionOf(Method method) throws NoSuchMethodException {
    return ours.get().getClass().getMethod(method.getName(), method.getParameterTypes());
  }

  @Override
  public String toString() {
    return ours.get().getClass().getSimpleName();
  }
}
