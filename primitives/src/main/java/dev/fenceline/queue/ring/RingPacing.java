package dev.fenceline.queue.ring;

import dev.fenceline.queue.common.Pacing;
import java.lang.invoke.VarHandle;

/** Paces the ends of a {@link Ring}. A second look from one position is no new meeting. */
final class RingPacing extends Pacing<Ring<?>> {
  private static final VarHandle TAIL_MET = Ring.tailWord("tailMet");
  private static final VarHandle HEAD_MET = Ring.headWord("headMet");

  /** Paces a producer that has this much room. */
  void holdTailBack(Ring<?> ring, long tail, long room) {
    if (isClose(room, ring.capacity) && (int) TAIL_MET.getOpaque(ring) != (int) tail) {
      TAIL_MET.setOpaque(ring, (int) tail);
      producerCaughtUp(ring, ring.capacity);
    }
  }

  /** Paces a consumer that has found no element. */
  void holdHeadBack(Ring<?> ring, long head) {
    if ((int) HEAD_MET.getOpaque(ring) != (int) head) {
      HEAD_MET.setOpaque(ring, (int) head);
      consumerCaughtUp(ring, ring.capacity);
    }
  }

  @Override
  protected long head(Ring<?> ring) {
    return ring.head();
  }

  @Override
  protected long tail(Ring<?> ring) {
    return ring.tail();
  }
}
