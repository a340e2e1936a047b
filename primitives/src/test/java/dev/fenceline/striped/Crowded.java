package dev.fenceline.striped;

import java.util.concurrent.CompletableFuture;
import java.util.function.LongBinaryOperator;

/** The striped classes in the states that only collisions lead to. */
public final class Crowded {
  private Crowded() {}

  /** The base, a shared cell and the calling thread's own cell each hold a part. */
  public static StripedAdder adderOfSeven() {
    StripedAdder adder = new StripedAdder();
    adder.add(1);
    adder.grow().onCollision(null);
    adder.add(2);
    adder.grow().guests()[0].getAndSet(4);
    return adder;
  }

  /** The base, the first cell, a seat and a shared cell each hold a part. */
  public static StripedDoubleAdder doubleAdderOfSeven() {
    StripedDoubleAdder adder = new StripedDoubleAdder();
    adder.add(1);
    CompletableFuture.runAsync(() -> adder.grow().tryAdd(2), task -> new Thread(task).start())
        .join();
    adder.grow().onCollision(null);
    adder.add(3);
    adder.grow().claimSeat();
    adder.add(1);
    return adder;
  }

  /** The calling thread is a guest, whose next add is due to claim a seat. */
  public static StripedAdder aboutToClaim() {
    StripedAdder adder = new StripedAdder();
    CompletableFuture.runAsync(
            () -> adder.grow().onCollision(null), task -> new Thread(task).start())
        .join();
    for (int i = 1; i < Cell.CLAIM_INTERVAL; i++) {
      adder.increment();
    }
    return adder;
  }

  /** The calling thread has a stripe of its own. */
  public static StripedHistogram seated(StripedHistogram histogram) {
    histogram.claimSeat();
    return histogram;
  }

  /** The base and two cells each hold a part. */
  public static StripedAccumulator accumulatorOfSeven(LongBinaryOperator sum) {
    StripedAccumulator accumulator = new StripedAccumulator(sum, 0);
    accumulator.accumulate(1);
    accumulator.onCollision(null);
    accumulator.table()[0].getAndSet(2);
    accumulator.table()[1].getAndSet(4);
    return accumulator;
  }
}
