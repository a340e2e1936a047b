package dev.fenceline.sim.event;

import java.util.List;
import java.util.function.IntFunction;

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
   *
   * @param predecessor if not negative, it waits instead for this thread's first store there, and
   *     acquires nothing. That only spares the search a mirror image, so a back end need not wait.
   */
  record Await(Site site, Location location, int predecessor) implements Access {
    public Await(Site site, Location location) {
      this(site, location, -1);
    }

    public boolean isForPredecessor() {
      return predecessor >= 0;
    }

    @Override
    public Mode mode() {
      return isForPredecessor() ? Mode.OPAQUE : Mode.ACQUIRE;
    }
  }

  record Barrier(Site site, Fence fence) implements Request {}

  /**
   * A constructor has ended, and these final fields have their values. Hardware sees a {@code
   * storeStore}; Java promises less.
   */
  record Freeze(Site site, List<Location> fields) implements Request {}

  /**
   * Answered with any number from zero to below {@code options}. Zero is the ordinary case.
   *
   * @param meaning words for each option in a trace, which leaves out an empty one
   */
  record Choice(Site site, int options, IntFunction<String> meaning) implements Request {}

  /** Answered with the time: the latest that the thread, or any store that it has read, knew of. */
  record Now(Site site) implements Request {}

  /**
   * The thread would repeat its requests from index {@code since} on, if they had the same answers,
   * until the clock reaches {@code until}. A sleep has no such requests. If the thread is to go on,
   * it is answered with the time.
   */
  record Spin(Site site, int since, long until) implements Request {
    /** A time that never comes, and to which any other can be added. */
    public static final long FOREVER = Long.MAX_VALUE / 2;
  }

  /** The thread is over. The result is the front end's own. */
  record End(Site site, Object result) implements Request {}
}
