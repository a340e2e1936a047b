package dev.fenceline.queue;

import java.lang.invoke.VarHandle;

/**
 * Holds back an end of a ring that has caught up with the other. No result depends on it.
 *
 * <p>Two ends in lockstep hand a cache line to and fro for every element, where once for sixteen
 * would do, and both run at the speed of a miss. A short pause breaks that up, but only delays a
 * lone message, and nothing that an end can see tells the two cases apart. So it tries. If the
 * other end gets well ahead meanwhile, it will pause at the next meeting too. If not, it lets twice
 * as many elements go by as last time before it tries again.
 *
 * <p>A <i>plan</i> is the position of the next try, with the count of failures in its low bits.
 */
final class Pacing {
  /** An end that gains fewer elements than this for each look at the other slows both down. */
  private static final int CLOSE = 256;

  /** A time, because it must be many misses long, and a spin takes anything from 1 to 70 ns. */
  private static final long LONGEST_NANOS = 4_000;

  /** A pause should end before the other end has used up the whole ring. */
  private static final long NANOS_PER_SLOT = 4;

  /** A stream that is slower than this gains little. */
  private static final long NANOS_PER_ELEMENT = 64;

  private static final long SHORTEST_INTERVAL = 16;
  private static final long FAILURES = SHORTEST_INTERVAL - 1;

  /** A new queue first tries after 4,096 elements. */
  private static final int FIRST_FAILURES = 8;

  /** Where no pause ever pays, one element in 65,536 meets one. */
  private static final int MOST_FAILURES = 12;

  private static final VarHandle HEAD_PLAN = Ring.headWord("headPlan");
  private static final VarHandle TAIL_PLAN = Ring.tailWord("tailPlan");

  private Pacing() {}

  static long firstPlan(long position) {
    return plan(position, FIRST_FAILURES);
  }

  static boolean isClose(Ring<?> ring, long gap) {
    return gap <= Math.min(CLOSE, ring.capacity / 4);
  }

  static void holdHeadBack(Ring<?> ring, long head) {
    long plan = (long) HEAD_PLAN.getOpaque(ring);
    if (Ring.distance(plan, head) >= 0) {
      HEAD_PLAN.setOpaque(ring, plan(head, failuresAfterPause(ring, plan, Ring.TAIL)));
    }
  }

  static void holdTailBack(Ring<?> ring, long tail) {
    long plan = (long) TAIL_PLAN.getOpaque(ring);
    if (Ring.distance(plan, tail) >= 0) {
      TAIL_PLAN.setOpaque(ring, plan(tail, failuresAfterPause(ring, plan, Ring.HEAD)));
    }
  }

  /** Pauses, and counts a failure unless the other end got well ahead meanwhile. */
  private static long failuresAfterPause(Ring<?> ring, long plan, VarHandle otherEnd) {
    long nanos = Math.min(ring.capacity * NANOS_PER_SLOT, LONGEST_NANOS);
    long before = (long) otherEnd.getOpaque(ring);
    long end = System.nanoTime() + nanos;
    while (System.nanoTime() - end < 0) {
      Thread.onSpinWait();
    }
    long gained = Ring.distance(before, (long) otherEnd.getOpaque(ring));
    return gained * NANOS_PER_ELEMENT > nanos ? 0 : Math.min((plan & FAILURES) + 1, MOST_FAILURES);
  }

  private static long plan(long position, long failures) {
    return ((position + (SHORTEST_INTERVAL << failures)) & ~FAILURES) | failures;
  }
}
