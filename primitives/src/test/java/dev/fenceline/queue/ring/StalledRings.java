package dev.fenceline.queue.ring;

import dev.fenceline.queue.common.Slots;

/** Leaves a new ring as a thread would that was descheduled halfway through an operation. */
public final class StalledRings {
  private StalledRings() {}

  public static long head(Ring<?> queue) {
    return queue.head();
  }

  public static long tail(Ring<?> queue) {
    return queue.tail();
  }

  /** Stalls between claiming a slot and storing to it. */
  public static void offer(Ring<Object> queue, Runnable stall) {
    long position = (long) Ring.TAIL.getAndAdd(queue, 1L);
    stall.run();
    Slots.setOpaque(queue.slots, Ring.indexOf(queue.slots, position), "late");
  }

  /** Stalls before clearing the slot that the tail has come round to. */
  public static void pollALapAgo(Ring<Object> queue, Runnable stall) {
    int index = Ring.indexOf(queue.slots, queue.tail());
    Slots.setOpaque(queue.slots, index, "taken");
    stall.run();
    Slots.setOpaque(queue.slots, index, null);
  }
}
