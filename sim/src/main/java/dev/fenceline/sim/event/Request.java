package dev.fenceline.sim.event;

import java.util.List;

/** What a thread asks of memory next. */
public sealed interface Request {
  Site site();

  /** A request that names a location. */
  sealed interface Access extends Request {
    Location location();

    Mode mode();
  }

  /** Answered with the value read. */
  record Load(Site site, Location location, Mode mode) implements Access {}

  record Store(Site site, Location location, Mode mode, long value) implements Access {}

  /** An atomic read-modify-write, answered with the value read. */
  record Modify(Site site, Location location, Mode mode, Update update) implements Access {}

  /**
   * Waits for the only store that the location will ever get, and acquires its value. Threads start
   * and join this way.
   */
  record Await(Site site, Location location) implements Access {
    @Override
    public Mode mode() {
      return Mode.ACQUIRE;
    }
  }

  record Barrier(Site site, Fence fence) implements Request {}

  /**
   * A constructor has ended, and these final fields have their values. Hardware sees a {@code
   * storeStore}; Java promises less.
   */
  record Freeze(Site site, List<Location> fields) implements Request {}

  /** Answered with any number from zero to below {@code options}. Zero is the ordinary case. */
  record Choice(Site site, int options) implements Request {}

  /**
   * The thread would repeat its requests from index {@code since} on for ever, if they had the same
   * answers. It gets no answer: only other values for those loads would move it on.
   */
  record Spin(Site site, int since) implements Request {}

  /** The thread is over. The result is the front end's own. */
  record End(Site site, Object result) implements Request {}
}
