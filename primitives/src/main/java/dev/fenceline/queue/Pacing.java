package dev.fenceline.queue;

import dev.fenceline.core.internal.Backoff;
import java.lang.invoke.VarHandle;

/**
 * Holds back a thread at one end of a ring. No result depends on it.
 *
 * <p>A thread loses either to another at its own end, or by catching up with the other end. Two
 * ends in lockstep hand a cache line to and fro for every element, where once for sixteen would do.
 * A pause breaks that up, but only delays a lone message. Telling the two cases apart is the same
 * problem as for a lost CAS, with the other end's position for the count.
 */
final class Pacing extends Backoff<Ring<?>> {
  /** An end that gains fewer elements than this for each look at the other slows both down. */
  private static final int CLOSE = 256;

  /** A pause should end before the other end has used up the whole ring. */
  private static final long NANOS_PER_SLOT = 2;

  // The ends that a meeting counts. A race counts both.
  static final int TAIL = 1;
  static final int HEAD = 2;

  private static final VarHandle TAIL_MET = Ring.tailWord("tailMet");
  private static final VarHandle HEAD_MET = Ring.headWord("headMet");

  /** One for both ends, so that a thread which uses both takes one turn for the two. */
  private static final Pacing RACES = new Pacing();

  private static final Pacing CONSUMERS = new Pacing();
  private static final Pacing PRODUCERS = new Pacing();

  private Pacing() {}

  /** Makes sure that this class's initialiser has run. */
  static void prepare() {}

  static boolean isClose(long room, long capacity) {
    return room <= Math.min(CLOSE, capacity / 4);
  }

  static long longestPause(long capacity) {
    return capacity * NANOS_PER_SLOT;
  }

  /** Follows the {@code losses}-th CAS that one call has lost. */
  static void lostRace(Ring<?> ring, int losses) {
    RACES.lost(ring, losses);
  }

  /** Paces a producer that has this much room. Looking again from one position is no news. */
  static void holdTailBack(Ring<?> ring, long tail, long room) {
    if (isClose(room, ring.capacity) && (int) TAIL_MET.getOpaque(ring) != (int) tail) {
      TAIL_MET.setOpaque(ring, (int) tail);
      PRODUCERS.caughtUp(ring, HEAD, longestPause(ring.capacity));
    }
  }

  /** Paces a consumer that has found no element, likewise. */
  static void holdHeadBack(Ring<?> ring, long head) {
    if ((int) HEAD_MET.getOpaque(ring) != (int) head) {
      HEAD_MET.setOpaque(ring, (int) head);
      CONSUMERS.caughtUp(ring, TAIL, longestPause(ring.capacity));
    }
  }

  @Override
  protected long operations(Ring<?> ring, int end) {
    return switch (end) {
      case TAIL -> ring.tail();
      case HEAD -> ring.head();
      default -> (ring.head() + ring.tail()) >> 1;
    };
  }
}
