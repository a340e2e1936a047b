package dev.fenceline.queue;

/** Leaves a new ring as a thread would that was descheduled halfway through an operation. */
public final class StalledRings {
  private StalledRings() {}

  /** Stalls between claiming a slot and storing to it. */
  public static void offer(BoundedQueue<Object> queue, Runnable stall) {
    long position = (long) Ring.TAIL.getAndAdd(queue, 1L);
    stall.run();
    Ring.SLOT.setVolatile(queue.slots, queue.indexOf(position), "late");
  }

  /** Stalls before clearing the slot that the tail has come round to. */
  public static void pollALapAgo(BoundedQueue<Object> queue, Runnable stall) {
    int index = queue.indexOf(queue.tail());
    Ring.SLOT.setVolatile(queue.slots, index, "taken");
    stall.run();
    Ring.SLOT.setVolatile(queue.slots, index, (Object) null);
  }
}
