package dev.fenceline.sim.event;

/** What an atomic read-modify-write stores, given what it read. */
public interface Update {
  /** Returns the value to store. */
  long apply(long old);

  /** Whether anything is stored. If not, the update is only a load. */
  default boolean appliesTo(long old) {
    return true;
  }

  /** Whether {@link #appliesTo} can be false. */
  default boolean canFail() {
    return false;
  }

  /** Whether a thread to which it does not apply does nothing but wait until it does. */
  default boolean isAwaited() {
    return false;
  }

  /** An update for which a thread waits, as for a lock. */
  record Awaited(Update attempt) implements Update {
    @Override
    public long apply(long old) {
      return attempt.apply(old);
    }

    @Override
    public boolean appliesTo(long old) {
      return attempt.appliesTo(old);
    }

    @Override
    public boolean canFail() {
      return true;
    }

    @Override
    public boolean isAwaited() {
      return true;
    }
  }

  /** Stores {@code next} if it reads {@code expected}. */
  record CompareAndSet(long expected, long next) implements Update {
    @Override
    public long apply(long old) {
      return next;
    }

    @Override
    public boolean appliesTo(long old) {
      return old == expected;
    }

    @Override
    public boolean canFail() {
      return true;
    }
  }
}
