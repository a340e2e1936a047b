package dev.fenceline.queue.chunked;

import org.jspecify.annotations.Nullable;

/** Whatever is in a chunk's slot that is no element. No user can get hold of one. */
sealed class Mark permits Chunk, Mark.Loan, Mark.Batch {
  /** The element left from the head. */
  static final Mark TAKEN = new Mark();

  /** The element left from the middle. */
  static final Mark REMOVED = new Mark();

  /** A link that the head has passed, so that old garbage keeps no young chunk alive. */
  static final Mark RETIRED = new Mark();

  /** Keeps an element's place while a collection that may refuse it is given it. */
  static final class Loan extends Mark {
    final Thread borrower = Thread.currentThread();
    final Object element;

    Loan(Object element) {
      this.element = element;
    }
  }

  /** Elements for this slot and the next ones. Whoever meets it may store them there. */
  static final class Batch extends Mark {
    final Object[] elements;

    Batch(Object[] elements) {
      this.elements = elements;
    }
  }

  static boolean isGone(@Nullable Object slot) {
    return slot == TAKEN || slot == REMOVED;
  }

  static boolean isLink(@Nullable Object slot) {
    return slot == RETIRED || slot instanceof Chunk;
  }

  /** Returns the element that a slot stands for, or null if it has none. */
  static @Nullable Object elementOf(@Nullable Object slot) {
    if (slot instanceof Loan loan) {
      return loan.element;
    } else if (slot instanceof Batch batch) {
      return batch.elements[0];
    }
    return slot instanceof Mark ? null : slot;
  }
}
