package dev.fenceline.core.internal;

/**
 * Two {@code long}s, written together, with {@link Padding#LINE_BYTES} of nothing on each side. A
 * subclass's own fields fall outside the padding.
 *
 * <p>This costs a load and a bounds check less than a {@link Padding} array, which matters on a
 * path of a few cycles. It relies on HotSpot's laying out a superclass's {@code long}s before a
 * subclass's, which a test checks.
 */
@SuppressWarnings("unused")
public abstract class PaddedWords extends Words {
  private transient long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  /** Creates two zeros. */
  protected PaddedWords() {}
}
