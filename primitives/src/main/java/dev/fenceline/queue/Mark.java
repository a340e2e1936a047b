package dev.fenceline.queue;

import org.jspecify.annotations.Nullable;

/** Whatever is in a chunk's slot that is no element. No user can get hold of one. */
sealed class Mark permits Chunk, Mark.Loan {
  /** The element left from the head. */
  static final Mark TAKEN = new Mark();

  /** The element left from the middle. */
  static final Mark REMOVED = new Mark();

  /** A link that the head has passed, so that old garbage keeps no young chunk alive. */
  static final Mark RETIRED = new Mark();

  /** Keeps an element's place while a collection that may refuse it is given it. */
  static final class Loan extends Mark {
    final Thread borrower = Thread.currentThread();
  }

  static boolean isGone(@Nullable Object slot) {
    return slot == TAKEN || slot == REMOVED;
  }

  static boolean isLink(@Nullable Object slot) {
    return slot == RETIRED || slot instanceof Chunk;
  }
}
