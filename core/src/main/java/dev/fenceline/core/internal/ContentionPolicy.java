package dev.fenceline.core.internal;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * Decides whether a thread that lost a race should pause, and for how long. It is arithmetic on the
 * times and counts that {@link Backoff} gives it, and remembers one thread's recent losses.
 */
@CheckReturnValue
final class ContentionPolicy extends LeadingPadding {
  /*
   * Two threads that work on one cache line pay a miss for most operations. If one stays away, the
   * other runs from its own cache. That pays when a miss is dear beside what the threads do between
   * operations, and otherwise only idles a core. How often races are lost does not tell which: one
   * processor loses fewer in a tight loop than another does with work in between. So we measure.
   *
   * A few losses close together make a stream, and show how many operations get done while both
   * threads run. The loser then pauses briefly, and counts again. It stays away only while the rest
   * do much more without it. If they do not, it ignores twice as many losses as last time before it
   * tries again. After a pause that paid it waits for a longer stream, so that its rival goes next;
   * and a longer one each time that it does not, so that a thread which always loses still runs.
   *
   * In a crowd no one thread's absence shows. There a single call loses again and again, which is
   * evidence enough, and its pauses double. This is also all that a primitive gets which has no room
   * to count its operations.
   *
   * No constant here describes a processor. They are ratios, and the delays that we will impose.
   * Threads may share an instance, and race on it. No result depends on it, and every pause ends.
   */

  /** The first pause in a stream: long beside any cache miss or reading of the clock. */
  static final long TRIAL_NANOS = 2_000;

  /** What one lost race can add to an operation's latency, outside a crowd. */
  static final long LONGEST_NANOS = 32_000;

  /** Losses that are further apart than this are strays, and never lead to a pause. */
  static final long STRAY_NANOS = 8_000;

  /** The loss of one call from which it takes itself to be in a crowd. */
  static final int CROWD_LOSSES = 4;

  /** The others must get this many times as much done without us as we all did together. */
  private static final double LEAST_GAIN = 1.5;

  /** Each look at the count costs the winner a miss, so looks get rarer by this factor. */
  private static final int GROWTH = 4;

  private static final int STREAM = 3;

  /** A stream grows by this factor for each pause that the rival has not repaid with one. */
  private static final int TURN_FACTOR = 3;

  private static final int LONGEST_STREAM = 81;

  /** One short stream is mostly noise, so a pause is compared with about this many. */
  private static final int MEMORY = 8;

  private static final int SHORTEST_REST = 4;
  private static final int LONGEST_REST = 4096;

  private static final long FIRST_IN_A_CROWD_NANOS = 250;
  private static final int CPUS_PER_LONGEST = 16;
  private static final int MOST_LONGESTS = 4;

  private int toIgnore = SHORTEST_REST;
  private int rest = SHORTEST_REST;

  /** How many more losses make the stream long enough, or zero if none has begun. */
  private int wanted;

  private int nextStream = STREAM;
  private long lastLoss;
  private long streamStart;
  private long countAtStart;

  // What recent streams add up to, the older ones fading.
  private double operationsTogether;
  private double nanosTogether;

  /** Returns the pause after a call's n-th loss. More CPUs make more losers to keep away. */
  static long pauseInACrowd(int losses, int cpus) {
    long longest = LONGEST_NANOS * Math.max(1, Math.min(MOST_LONGESTS, cpus / CPUS_PER_LONGEST));
    int doublings = Math.min(losses - CROWD_LOSSES, Integer.SIZE);
    return doublings < 0 ? 0 : Math.min(FIRST_IN_A_CROWD_NANOS << doublings, longest);
  }

  /** Returns whether to pass over this loss, which then costs not even a look at the clock. */
  boolean ignoresLoss() {
    if (toIgnore <= 0) {
      return false;
    }
    toIgnore--;
    return true;
  }

  /** Notes a loss, and returns whether it begins or completes a stream. */
  boolean needsCount(long now) {
    boolean isStray = now - lastLoss > STRAY_NANOS;
    lastLoss = now;
    if (isStray && wanted > 0) {
      wanted = 0;
      nextStream = STREAM; // we have had the line to ourselves
    }
    return --wanted <= 0;
  }

  /** Follows {@link #needsCount} with the count. Returns the pause to try, or zero. */
  long firstPause(long count) {
    if (wanted < 0) {
      wanted = nextStream;
      streamStart = lastLoss;
      countAtStart = count;
      return 0;
    }
    long done = count - countAtStart;
    long nanos = lastLoss - streamStart;
    if (done <= 0 || done > nanos) {
      rest(); // the count does not follow the operations, or the losses were for several words
      return 0;
    }
    operationsTogether += done - operationsTogether / MEMORY;
    nanosTogether += nanos - nanosTogether / MEMORY;
    return TRIAL_NANOS;
  }

  /**
   * Given that the others did {@code operations} in the last {@code nanos} of a pause that has
   * lasted {@code paused}, returns how much longer to stay away, or zero.
   */
  long nextPause(long operations, long nanos, long paused, long longest) {
    boolean isTrial = paused == nanos;
    if (!pays(operations, nanos)) {
      if (isTrial) {
        rest();
      }
      return 0;
    }
    rest = SHORTEST_REST;
    return Math.max(0, Math.min(GROWTH * paused, Math.min(longest, LONGEST_NANOS)) - paused);
  }

  /** Follows a pause that paid, where the rival could have paused as well. */
  void claimNextTurn() {
    nextStream = Math.min(TURN_FACTOR * nextStream, LONGEST_STREAM);
  }

  private boolean pays(long operations, long nanos) {
    return (double) operations / nanos >= LEAST_GAIN * operationsTogether / nanosTogether;
  }

  private void rest() {
    toIgnore = rest;
    rest = Math.min(2 * rest, LONGEST_REST);
    nextStream = STREAM;
  }
}
