package dev.fenceline.bench.blocking;

import dev.fenceline.queue.ParkingQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;

/** Whose blocking queue to measure. */
public enum Blocking {
  ParkingQueue,
  LinkedBlockingQueue,
  ArrayBlockingQueue,

  /** It has no capacity, so its producers never wait. */
  LinkedTransferQueue;

  <E> BlockingQueue<E> create(int capacity) {
    return switch (this) {
      case ParkingQueue -> new ParkingQueue<>(capacity);
      case LinkedBlockingQueue -> new LinkedBlockingQueue<>(capacity);
      case ArrayBlockingQueue -> new ArrayBlockingQueue<>(capacity);
      case LinkedTransferQueue -> new LinkedTransferQueue<>();
    };
  }
}
