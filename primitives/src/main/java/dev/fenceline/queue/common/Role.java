package dev.fenceline.queue.common;

/**
 * Detects a second thread at an end that allows one. The end keeps a word: the id of the thread
 * that used it last, and whether that one's call is under way.
 *
 * <p>A fast path only reads the word, as it begins and as it ends, since two more stores would
 * halve the speed of a hand-off. Every other call, and so a thread's first, marks itself in the
 * word:
 *
 * <pre>{@code
 * long after = Role.CONSUMER.enter(queue.consumer);
 * queue.consumer = Role.busy(after);
 * try { ... } finally { queue.consumer = after; }
 * }</pre>
 *
 * <p>The word is plain. Legal calls are ordered by happens-before, so they never raise an alarm.
 * Overlapping ones may miss each other, but not for long. To make sure would take the atomic
 * instruction that such an end exists to avoid.
 */
public enum Role {
  PRODUCER("producer", "offer, add, offerFrom or fill"),
  CONSUMER("consumer", "poll, peek, pollInto, drain or clear");

  /** The bit that says that a call is under way. */
  public static final long BUSY = Long.MIN_VALUE;

  private final String name;
  private final String methods;

  Role(String name, String methods) {
    this.name = name;
    this.methods = methods;
  }

  /** Returns the word of an end that the calling thread used last. */
  public static long caller() {
    return Thread.currentThread().getId();
  }

  public static long busy(long word) {
    return word | BUSY;
  }

  /** Returns the word to leave behind, which is busy if this call is nested in a drain. */
  public long enter(long word) {
    long caller = caller() & ~BUSY; // a subclass of Thread can give any id
    if ((word & BUSY) == 0) {
      return caller;
    } else if (word != busy(caller)) {
      throw overlap();
    } else if (this == PRODUCER) {
      refuseReentry(word);
    }
    return word;
  }

  /** Ends a fast path. It asks for the id again, which is cheaper than to keep it on the stack. */
  public void confirm(long word) {
    if (word != caller()) {
      throw overlap();
    }
  }

  /** Throws if the word is that of the calling thread's own {@code fill}. */
  public static void refuseReentry(long word) {
    if (word == busy(caller())) {
      throw new IllegalStateException("a supplier cannot insert into the queue that it is filling");
    }
  }

  private IllegalStateException overlap() {
    return new IllegalStateException(
        "this queue allows a single "
            + name
            + ": only one thread at a time may call "
            + methods
            + ", but two threads' calls overlap");
  }
}
