package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Register;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import java.util.function.LongConsumer;

/**
 * The clock, in nanoseconds since the test began. The back end keeps it, and moves it for sleeps
 * and timeouts. A thread knows the time as of its last look, and adds a little for each reading, so
 * that a loop that watches the clock comes to an end.
 */
public final class Time {
  /** A test that waits longer than this for a thread means that the wait should not run out. */
  public static final long LONGEST_HOLD_UP = 500_000_000;

  /** How far a thread's readings may take it before the others must be let catch up. */
  public static final long LONGEST_LEAD = LONGEST_HOLD_UP / 10;

  private static final long TICK = 1_000_000;

  /** So many readings in a row take no time, as a coarse clock's need not. */
  private static final int FREE_READINGS = 2;

  /** After so many readings each takes a tick more, so that a distant deadline is soon reached. */
  private static final int READINGS_PER_GEAR = 256;

  /** What a reading takes if the thread has asked for nothing since its last: little, at first. */
  private static final long QUICK_STEP = 10_000;

  private static final int QUICK_READINGS = 4096;
  private static final int READINGS_PER_DOUBLING = 128;
  private static final int MOST_DOUBLINGS = 32;

  /** How long a thread may lose its processor for, between two of its first readings. */
  public static final long JUMP = LONGEST_HOLD_UP / 2;

  private static final int READINGS_THAT_MAY_JUMP = 8;

  private static final Register<Long> NOW = Register.passive(0L);

  /** The index of the request that followed its last look. Until that is made, it has no news. */
  private static final Register<Integer> FRESH_AT = Register.passive(0);

  /** What a pause, and so a reading, takes; zero unless the back end counts cycles. */
  private static final Register<Long> PAUSE = Register.passive(0L);

  private static final Register<Readings> READINGS = Register.of(new Readings(0, 0, 0, -1, 0));

  /**
   * {@code inARow} counts those since a wait last moved the clock by a tick or more, and {@code
   * quick} those that followed another with no request between.
   */
  private record Readings(int count, int inARow, long last, int requests, int quick) {}

  private final Shortcuts shortcuts;

  public Time(Shortcuts shortcuts) {
    this.shortcuts = shortcuts;
  }

  /** Returns the time as of the thread's last look. */
  public static long knownTo(VmThread thread) {
    return thread.get(NOW);
  }

  /** Tells a thread the time, which it will ask for again when it next needs it. */
  public static void tell(VmThread thread, long time) {
    thread.set(NOW, Math.max(time, thread.get(NOW)));
    thread.set(FRESH_AT, -1);
  }

  /** Makes a thread's clock follow a back end that counts cycles. */
  public static void follow(VmThread thread, long time, long pause) {
    thread.set(NOW, Math.max(time, thread.get(NOW)));
    if (thread.get(PAUSE) == 0) {
      thread.set(PAUSE, Math.max(1, pause));
    }
  }

  private static void look(VmThread thread, LongConsumer then) {
    thread.requireIdentity();
    if (thread.get(FRESH_AT) == thread.requests) {
      then.accept(thread.get(NOW));
    } else {
      thread.ask(new Action(Request.Now::new, (time, taint) -> hear(thread, time, then)));
    }
  }

  private static void hear(VmThread thread, long time, LongConsumer then) {
    tell(thread, time);
    thread.set(FRESH_AT, thread.requests);
    then.accept(thread.get(NOW));
  }

  /** Whether a reading now would be one of the thread's first, and straight after another. */
  public static boolean mayJump(VmThread thread) {
    Readings earlier = thread.get(READINGS);
    return earlier.requests == thread.requests
        && earlier.count + earlier.quick < READINGS_THAT_MAY_JUMP
        && earlier.last == thread.get(NOW)
        && thread.get(PAUSE) == 0;
  }

  /** Follows the choice of whether the clock jumps, which is a request but no news of the time. */
  public static void pass(VmThread thread, long nanos) {
    Readings earlier = thread.get(READINGS);
    thread.set(
        READINGS,
        new Readings(earlier.count, earlier.inARow, earlier.last, thread.requests, earlier.quick));
    thread.set(NOW, thread.get(NOW) + nanos);
    thread.set(FRESH_AT, thread.requests);
  }

  /** Reads the clock for the program. */
  public static void read(VmThread thread, LongConsumer then) {
    look(
        thread,
        time -> {
          Readings earlier = thread.get(READINGS);
          int inARow = time - earlier.last < TICK ? earlier.inARow : 0;
          int gear = earlier.count / READINGS_PER_GEAR;
          long step = TICK * (inARow < FREE_READINGS ? gear : gear + 1);
          boolean isQuick = earlier.requests == thread.requests;
          if (isQuick && step > 0) {
            int doublings = Math.max(0, earlier.quick - QUICK_READINGS) / READINGS_PER_DOUBLING;
            step = QUICK_STEP << Math.min(doublings, MOST_DOUBLINGS);
          }
          if (thread.get(PAUSE) > 0) {
            thread.pauses++;
            step = thread.get(PAUSE);
          }
          thread.set(
              READINGS,
              new Readings(
                  earlier.count + (isQuick ? 0 : 1),
                  inARow + 1,
                  time + step,
                  thread.requests,
                  earlier.quick + (isQuick ? 1 : 0)));
          thread.set(NOW, time + step);
          then.accept(time + step);
        });
  }

  /**
   * Works out when a wait of this length ends. A negative one, or one of many years, never does.
   */
  public static void deadline(VmThread thread, long nanos, LongConsumer then) {
    if (nanos < 0 || nanos >= Request.Spin.FOREVER / 2) {
      then.accept(Request.Spin.FOREVER);
    } else {
      look(thread, time -> then.accept(Math.min(time + nanos, Request.Spin.FOREVER)));
    }
  }

  /** Blocks until a deadline, or until the requests from {@code since} on would go differently. */
  public void block(VmThread thread, int since, long deadline, LongConsumer then) {
    thread.ask(
        new Action(
            site ->
                spin(Lives.stalled(thread, site, Ending.Stall.Kind.BLOCKED, null), since, deadline),
            (time, taint) -> hear(thread, time, then)));
  }

  public Request.Spin spin(Site site, int since, long until) {
    if (until != Request.Spin.FOREVER && until > LONGEST_HOLD_UP - LONGEST_LEAD) {
      shortcuts.take(Bound.HALF_SECOND);
    }
    return new Request.Spin(site, since, until);
  }

  public long longestHoldUp() {
    return shortcuts.isOn(Bound.HALF_SECOND) ? LONGEST_HOLD_UP : Request.Spin.FOREVER;
  }
}
