package dev.fenceline.sim.check;

/**
 * Why a search ended.
 *
 * @param detail the limit or the place, for a reason that has one
 */
public record Stop(Reason reason, String detail) {
  static final Stop FINISHED = new Stop(Reason.FINISHED);

  /** From the least to the most worrying. Only the first can be a pass. */
  public enum Reason {
    FINISHED(""),
    LAST_SAMPLE("stopped after its last sample"),
    ASSUMPTION_FAILED("in which every execution failed an assumption: %s"),
    FIRST_FAILURE("stopped at the first failure"),
    LIMIT("stopped at %s"),
    TOO_MANY_OUTCOMES("stopped at more than %s different outcomes"),
    LONG_THREAD("stopped at a thread with more than %s shared accesses"),
    LONG_RUN("stopped at a run that did not end"),
    LONG_LOOP("stopped at a loop that shares nothing and had not ended, at %s"),
    NO_EXECUTION("in which every execution was cut off in a loop"),
    STALE_REPLAY("which no longer fails; has the code changed?"),
    UNSUPPORTED("cannot simulate %s");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  Stop(Reason reason) {
    this(reason, "");
  }

  /** Whether the search was meant to cover more than it did. */
  public boolean isEarly() {
    return reason.compareTo(Reason.LAST_SAMPLE) > 0;
  }

  @Override
  public String toString() {
    return reason.words.replace("%s", detail);
  }
}
