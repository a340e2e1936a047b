package dev.fenceline;

import dev.fenceline.atomic.SeqLock;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.ring.StalledRings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;

/** Every way in which one thread can wait for another. */
enum Waits {
  READER_FOR_WRITER,
  WRITER_FOR_WRITER,
  PRODUCER_FOR_FILL,
  SOLE_CONSUMER_FOR_PRODUCER,
  CONSUMER_FOR_PRODUCER,
  PRODUCER_FOR_CONSUMER,
  CONSUMER_FOR_DRAIN_TO;

  /** {@code holder} runs its argument at the point where it keeps {@code waiter} waiting. */
  record Scene(Consumer<Runnable> holder, Runnable waiter) {}

  boolean isForALock() {
    return this == READER_FOR_WRITER || this == WRITER_FOR_WRITER || this == CONSUMER_FOR_DRAIN_TO;
  }

  Scene stage() {
    SeqLock lock = new SeqLock();
    BoundedQueue<Object> queue =
        this == SOLE_CONSUMER_FOR_PRODUCER ? new MpscQueue<>(5000) : new MpmcQueue<>(5000);
    return switch (this) {
      case READER_FOR_WRITER -> new Scene(lock::write, () -> lock.readLong(() -> 0));
      case WRITER_FOR_WRITER -> new Scene(lock::write, () -> lock.write(() -> {}));
      case PRODUCER_FOR_FILL ->
          new Scene(
              stall ->
                  queue.fill(
                      () -> {
                        stall.run();
                        return "filled";
                      },
                      1),
              () -> queue.add("offered"));
      case SOLE_CONSUMER_FOR_PRODUCER, CONSUMER_FOR_PRODUCER ->
          new Scene(stall -> StalledRings.offer(queue, stall), queue::element);
      case PRODUCER_FOR_CONSUMER ->
          new Scene(stall -> StalledRings.pollALapAgo(queue, stall), () -> queue.add("offered"));
      case CONSUMER_FOR_DRAIN_TO -> drainTo();
    };
  }

  private static Scene drainTo() {
    BlockingQueue<Object> queue = new ParkingQueue<>(List.of("lent"));
    return new Scene(
        stall ->
            queue.drainTo(
                new ArrayList<>() {
                  @Override
                  public boolean add(Object element) {
                    stall.run();
                    return true;
                  }
                }),
        queue::poll);
  }
}
