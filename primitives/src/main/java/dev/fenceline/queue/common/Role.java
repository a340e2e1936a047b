package dev.fenceline.queue.common;

/**
 * Detects a second thread at an end that allows one. The end keeps a word, which a call sets as it
 * begins and puts back as it ends:
 *
 * <pre>{@code
 * int outer = Role.enterConsumer(queue.consumer);
 * queue.consumer = Role.BUSY;
 * try { ... } finally { queue.consumer = outer; }
 * }</pre>
 *
 * <p>The word is plain. Legal calls are ordered by happens-before, so they never raise an alarm.
 * Overlapping ones may miss each other, but not for long. To make sure would take the atomic
 * instruction that such an end exists to avoid.
 */
public final class Role {
  /** No call is under way. */
  public static final int VACANT = 0;

  /** A call is under way that runs none of the caller's code. */
  public static final int BUSY = 2;

  private Role() {}

  /** Returns the word for a call whose callback may come back to the queue. */
  public static int caller() {
    return 2 * (int) Thread.currentThread().getId() + 1;
  }

  /** Returns the consumers' word, unless another thread's call is under way. */
  public static int enterConsumer(int word) {
    if (word != VACANT && word != caller()) {
      throw overlap("consumer", "poll, peek, pollInto, drain or clear");
    }
    return word;
  }

  /** Throws if any call is under way, since no insertion may nest in another. */
  public static void enterProducer(int word) {
    if (word != VACANT) {
      refuseReentry(word);
      throw overlap("producer", "offer, add, offerFrom or fill");
    }
  }

  /** Throws if the word is that of the calling thread's own {@code fill}. */
  public static void refuseReentry(int word) {
    if (word == caller()) {
      throw new IllegalStateException("a supplier cannot insert into the queue that it is filling");
    }
  }

  private static IllegalStateException overlap(String role, String methods) {
    return new IllegalStateException(
        "this queue allows a single "
            + role
            + ": only one thread at a time may call "
            + methods
            + ", but another thread's call is under way");
  }
}
