package dev.fenceline.queue.common;

import dev.fenceline.core.internal.Backoff;

/**
 * Holds back a thread at one end of an array queue. No result depends on it.
 *
 * <p>A thread loses either to another at its own end, or by catching up with the other end. Two
 * ends in lockstep hand a cache line to and fro for every element, where once for sixteen would do.
 * A pause breaks that up, but only delays a lone message. Telling the two cases apart is the same
 * problem as for a lost CAS, with the other end's position for the count.
 *
 * @param <Q> the kind of queue
 */
public abstract class Pacing<Q> {
  /** An end that gains fewer elements than this for each look at the other slows both down. */
  private static final int CLOSE = 256;

  /** A pause should end before the other end has used up the whole queue. */
  private static final long NANOS_PER_SLOT = 2;

  // The ends that a meeting counts. A race counts both.
  private static final int TAIL = 1;
  private static final int HEAD = 2;

  /** One for both ends, so that a thread which uses both takes one turn for the two. */
  private final Backoff<Q> races = new ByPosition();

  private final Backoff<Q> consumers = new ByPosition();
  private final Backoff<Q> producers = new ByPosition();

  private final class ByPosition extends Backoff<Q> {
    @Override
    protected long operations(Q queue, int end) {
      return switch (end) {
        case TAIL -> tail(queue);
        case HEAD -> head(queue);
        default -> (head(queue) + tail(queue)) >> 1;
      };
    }
  }

  protected abstract long head(Q queue);

  protected abstract long tail(Q queue);

  /** Whether a producer with this much room has caught up with the consumers. */
  public static boolean isClose(long room, long capacity) {
    return room <= Math.min(CLOSE, capacity / 4);
  }

  /** Follows the {@code losses}-th CAS that one call has lost. */
  public final void lostRace(Q queue, int losses) {
    races.lost(queue, losses);
  }

  public final void producerCaughtUp(Q queue, int capacity) {
    producers.caughtUp(queue, HEAD, capacity * NANOS_PER_SLOT);
  }

  public final void consumerCaughtUp(Q queue, int capacity) {
    consumers.caughtUp(queue, TAIL, capacity * NANOS_PER_SLOT);
  }
}
