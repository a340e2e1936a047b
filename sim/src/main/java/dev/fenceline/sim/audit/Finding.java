package dev.fenceline.sim.audit;

import java.util.Locale;

/**
 * What the tests say about one ordering.
 *
 * @param witness for what is needed, the test, model and outcome that broke; otherwise why none did
 */
public record Finding(Ordering ordering, Need verdict, String witness) {
  /** None of these means "safe to remove". */
  public enum Need {
    /** Each one-step weakening breaks a test. */
    NEEDED,
    /** The tests do not tell: the ordering is too strong, or a test is missing. */
    NOT_SHOWN,
    /** A test that reaches it could not be searched to the end. */
    INCOMPLETE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
