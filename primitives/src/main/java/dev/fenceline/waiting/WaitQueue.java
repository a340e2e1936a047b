package dev.fenceline.waiting;

import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for one condition, such as an element or room for one. A subclass says how
 * to attempt the operation, and calls {@link #signal} after whatever may have let it succeed.
 *
 * <pre>{@code
 * Object result = waiters.admitsNewcomer() ? queue.poll() : null;
 * return result != null ? result : waiters.await(null, nanos);
 * }</pre>
 */
public abstract class WaitQueue {
  /*
   * This is the leader/followers pattern. At most one waiter is awake and looking, the leader. It
   * spins for a moment, and the rest sleep in a list. A signal wakes the first sleeper only if there
   * is no leader, and makes it the leader. A leader that leaves, for whatever reason, looks whether
   * the condition still holds, and wakes the next. So a burst wakes as many threads as it needs, one
   * after another, and the threads that work are spared a system call for each element.
   *
   * To lead is also to own the list. Nobody ever waits for that: whoever finds a leader leaves the
   * job to it.
   *
   * Invariants:
   *  - If the condition holds and somebody sleeps, there is a leader, or some thread is about to look
   *    for one. Each of the three changes that could break this (the condition comes to hold, a
   *    thread joins the list, the leader resigns) is volatile, and is followed by reads of the others.
   *  - A sleeper keeps its place until it succeeds or gives up.
   *  - A wait times out only by an attempt that began after its deadline.
   *
   * Not invariant: that threads succeed in order. A running thread is far cheaper than one that must
   * be woken, so newcomers may overtake the first sleeper, though only so often.
   */

  /** The timeout of a wait that has none. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** How often the first sleeper is passed over, or woken in vain, before newcomers must queue. */
  static final int MOST_OVERTAKES = 32;

  /** The CPU time that we will risk to save a sleep, which takes two system calls and a switch. */
  private static final int SPIN_NANOS = 4_000;

  /** Spins that come to nothing are tried ever more seldom, down to once in this many waits. */
  private static final int MOST_SKIPS = 64;

  /** How often a thread looks that found no memory for a place in the list. */
  private static final long UNLISTED_NANOS = 10_000_000;

  private static final boolean CAN_SPIN = Runtime.getRuntime().availableProcessors() > 1;

  private static final VarHandle SLEEPERS = VarHandles.field(MethodHandles.lookup(), "sleepers");
  private static final VarHandle CANCELS = VarHandles.field(MethodHandles.lookup(), "cancels");
  private static final VarHandle HAS_LEADER = VarHandles.field(MethodHandles.lookup(), "hasLeader");

  private final WaitList list = new WaitList();

  /** At least as many as are in the list and have not cancelled. */
  private volatile int sleepers;

  /** Since the last sweep. One is due when they outnumber the sleepers, so each costs O(1). */
  private volatile int cancels;

  private volatile boolean hasLeader;

  /** Whether the first sleeper has been overtaken too often. */
  private volatile boolean isOverdue;

  // Only the leader uses these.
  private int overtakes;
  private int skips;
  private int skipsLeft;

  /** Creates a queue in which nobody waits. */
  protected WaitQueue() {}

  /** Whether {@link #attempt} could succeed now. Its reads must be volatile. */
  protected abstract boolean isReady();

  /** Returns the operation's result, or null if the thread must wait. */
  protected abstract @Nullable Object attempt(@Nullable Object argument);

  /** Begins a call that may wait, and returns whether it may first try its luck. */
  public final boolean admitsNewcomer() throws InterruptedException {
    Interrupts.check();
    return !isOverdue;
  }

  /** Must follow whatever may have made the condition hold. It neither waits nor allocates. */
  public final void signal() {
    if (sleepers != 0 && !hasLeader) {
      wakeFirst();
    }
  }

  private void wakeFirst() {
    Thread first = null;
    while (first == null && tryLead()) {
      try {
        first = list.signalFirst();
      } finally {
        if (first == null) {
          hasLeader = false;
        }
      }
      if (first == null && !list.hasArrivals()) {
        return;
      }
    }
    LockSupport.unpark(first == Thread.currentThread() ? null : first);
  }

  private boolean tryLead() {
    return !hasLeader && HAS_LEADER.compareAndSet(this, false, true);
  }

  /** Returns the result of the attempt that succeeds, or null if none does in time. */
  public final @Nullable Object await(@Nullable Object argument, long nanos)
      throws InterruptedException {
    if (nanos <= 0) {
      return attempt(argument);
    }
    long start = System.nanoTime();
    if (!isOverdue && tryLead()) {
      Object result;
      try {
        if (sleepers != 0) {
          noteOvertake();
        }
        result = spin(argument, nanos);
      } finally {
        hasLeader = false;
        handOver();
      }
      if (result != null) {
        return result;
      }
    }
    Waiter waiter;
    try {
      waiter = new Waiter(this);
    } catch (OutOfMemoryError e) {
      return awaitUnlisted(argument, start, nanos);
    }
    return awaitListed(waiter, argument, start, nanos);
  }

  private @Nullable Object awaitListed(
      Waiter waiter, @Nullable Object argument, long start, long nanos)
      throws InterruptedException {
    join(waiter);
    boolean hasCancelled = false;
    try {
      while (true) {
        signalIfReady(); // which may signal us
        waiter.sleep(start, nanos);
        hasCancelled = waiter.tryCancel();
        Interrupts.check();
        long left = hasCancelled ? 0 : timeLeft(start, nanos);
        Object result = left <= 0 ? attempt(argument) : spin(argument, left);
        if (result != null || left <= 0) {
          return result;
        }
        noteOvertake();
        waiter.rearm();
        hasLeader = false;
      }
    } finally {
      leave(waiter, hasCancelled || waiter.tryCancel());
    }
  }

  private @Nullable Object awaitUnlisted(@Nullable Object argument, long start, long nanos)
      throws InterruptedException {
    while (true) {
      long left = timeLeft(start, nanos);
      Object result = attempt(argument);
      if (result != null || left <= 0) {
        return result;
      }
      LockSupport.parkNanos(this, Math.min(left, UNLISTED_NANOS));
      Interrupts.check();
    }
  }

  static long timeLeft(long start, long nanos) {
    return nanos == FOREVER ? nanos : nanos - (System.nanoTime() - start);
  }

  private @Nullable Object spin(@Nullable Object argument, long nanos) {
    Object result = attempt(argument);
    if (result != null || !CAN_SPIN || skipsLeft-- > 0) {
      return result;
    }
    long start = System.nanoTime();
    int pause = PollingWait.FIRST;
    while (result == null && System.nanoTime() - start < Math.min(nanos, SPIN_NANOS)) {
      pause = PollingWait.waitAgain(pause);
      result = attempt(argument);
    }
    skips = result != null ? 0 : Math.min(2 * skips + 1, MOST_SKIPS);
    skipsLeft = skips;
    return result;
  }

  private void noteOvertake() {
    if (++overtakes == MOST_OVERTAKES) {
      isOverdue = true;
    }
  }

  private void join(Waiter waiter) {
    countSleeper(1);
    list.add(waiter);
  }

  /** A waiter that has not cancelled was signalled, and so is first and leads. */
  private void leave(Waiter waiter, boolean hasCancelled) {
    countSleeper(-1);
    if (hasCancelled) {
      CANCELS.getAndAdd(this, 1);
    } else {
      list.removeFirst(waiter);
      if (overtakes >= MOST_OVERTAKES) {
        isOverdue = false;
      }
      overtakes = 0;
      hasLeader = false;
    }
    handOver();
  }

  private void countSleeper(int change) {
    SLEEPERS.getAndAdd(this, change);
  }

  /** Does what others may have left to us while we led. */
  private void handOver() {
    while (cancels > sleepers && tryLead()) {
      try {
        cancels = 0;
        list.sweep();
      } finally {
        hasLeader = false;
      }
    }
    signalIfReady();
  }

  private void signalIfReady() {
    if (sleepers != 0 && isReady()) {
      signal();
    }
  }

  /** Goes through a wake-up and a timeout, so that neither has code to link on a full heap. */
  public final void rehearse() {
    try {
      Waiter woken = new Waiter(this);
      join(woken);
      signal();
      leave(woken, woken.tryCancel());
      Waiter late = new Waiter(this);
      join(late);
      late.sleep(System.nanoTime(), 0);
      leave(late, late.tryCancel());
      InterruptedException unusedException = Interrupts.exception();
      int unusedPause = PollingWait.waitAgain(PollingWait.FIRST);
    } catch (InterruptedException e) {
      throw new AssertionError("only a pool throws this, in a wait with no deadline", e);
    }
  }
}
