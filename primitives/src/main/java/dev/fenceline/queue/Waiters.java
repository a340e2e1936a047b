package dev.fenceline.queue;

import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The threads that wait for one thing: an element, or room for one. */
abstract class Waiters {
  /*
   * At most one of them is awake and looking, the scout. It spins for a moment, and the rest sleep
   * in line. Whoever makes the thing ready wakes the first sleeper only if there is no scout, and
   * that sleeper becomes the scout. A scout that leaves, for whatever reason, looks whether there is
   * more, and wakes the next. So a burst wakes as many threads as it needs, one after another, and
   * the threads that work are spared a system call for each element.
   *
   * Invariant: if the thing is ready and somebody sleeps, there is a scout, or some thread is about
   * to look for one. Each of the three changes that could break it (the thing becomes ready, a
   * thread joins the line, the scout leaves) is volatile, and is followed by reads of the others.
   */

  /** About what it costs to sleep and be woken. */
  private static final int SPIN_NANOS = 16_000;

  /** Spins that come to nothing are tried ever more seldom, down to once in this many waits. */
  private static final int MOST_SKIPS = 64;

  static final long FOREVER = Long.MAX_VALUE;

  private static final boolean CAN_SPIN = Runtime.getRuntime().availableProcessors() > 1;

  private static final VarHandle LINE = VarHandles.field(MethodHandles.lookup(), "line");
  private static final VarHandle SLEEPERS = VarHandles.field(MethodHandles.lookup(), "sleepers");
  private static final VarHandle HAS_SCOUT = VarHandles.field(MethodHandles.lookup(), "hasScout");

  /** Made for the first sleeper, since most queues are never full. */
  private volatile @Nullable Queue<Sleeper> line;

  /** At least as many as are in the line, and quicker to ask. */
  private volatile int sleepers;

  private volatile boolean hasScout;

  // Only the scout uses these.
  private int skips;
  private int skipsLeft;

  /** Whether {@link #attempt} could succeed now. Its reads must be volatile. */
  abstract boolean isReady();

  /** Returns null if the thread must wait. */
  abstract @Nullable Object attempt(@Nullable Object argument);

  /** Must follow whatever may have made the thing ready. It neither waits nor allocates. */
  final void signal() {
    if (sleepers != 0 && !hasScout) {
      sendScout();
    }
  }

  private void sendScout() {
    Queue<Sleeper> waiting = line();
    boolean isSent = false;
    while (!isSent && !waiting.isEmpty() && tryBecomeScout()) {
      try {
        Sleeper first = waiting.poll();
        isSent = first != null && first.tryChoose();
      } finally {
        if (!isSent) {
          hasScout = false;
        }
      }
    }
  }

  private boolean tryBecomeScout() {
    return !hasScout && HAS_SCOUT.compareAndSet(this, false, true);
  }

  /** Returns the result of the attempt that succeeds, or null if none does in time. */
  final @Nullable Object await(@Nullable Object argument, long nanos) throws InterruptedException {
    if (nanos <= 0) {
      return null;
    }
    long start = System.nanoTime();
    boolean isScout = tryBecomeScout();
    try {
      for (long left = nanos;
          ;
          left = nanos == FOREVER ? nanos : nanos - (System.nanoTime() - start)) {
        Object result = isScout ? scout(argument, left) : null;
        if (result != null || left <= 0) {
          return result;
        }
        Sleeper sleeper = new Sleeper();
        try {
          join(sleeper);
          if (isScout) {
            isScout = false;
            hasScout = false;
          }
          signalIfReady(); // which may choose us
          sleeper.sleep(this, start, nanos);
        } finally {
          isScout |= !sleeper.tryGiveUp();
          leave(sleeper);
        }
        throwIfInterrupted();
      }
    } finally {
      if (isScout) {
        hasScout = false;
        signalIfReady();
      }
    }
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  private void signalIfReady() {
    if (sleepers != 0 && isReady()) {
      signal();
    }
  }

  private @Nullable Object scout(@Nullable Object argument, long nanos) {
    Object result = attempt(argument);
    if (result != null || !CAN_SPIN || nanos <= 0 || skipsLeft-- > 0) {
      return result;
    }
    long start = System.nanoTime();
    int pause = Patience.FIRST;
    while (result == null && System.nanoTime() - start < Math.min(nanos, SPIN_NANOS)) {
      pause = Patience.waitAgain(pause);
      result = attempt(argument);
    }
    skips = result != null ? 0 : Math.min(2 * skips + 1, MOST_SKIPS);
    skipsLeft = skips;
    return result;
  }

  private void join(Sleeper sleeper) {
    Queue<Sleeper> waiting = line();
    SLEEPERS.getAndAdd(this, 1);
    sleeper.isCounted = true;
    waiting.add(sleeper);
  }

  private void leave(Sleeper sleeper) {
    if (sleeper.isCounted) {
      SLEEPERS.getAndAdd(this, -1);
      if (!sleeper.isChosen()) {
        line().remove(sleeper);
      }
    }
  }

  @SuppressWarnings("NullAway") // it is never unset
  private Queue<Sleeper> line() {
    if (line == null) {
      LINE.compareAndSet(this, (Queue<?>) null, (Queue<?>) new MichaelScottQueue<>());
    }
    return line;
  }

  /** Goes through a wake-up, with no other thread. */
  final void rehearse() {
    Sleeper sleeper = new Sleeper();
    join(sleeper);
    signal();
    boolean unused = sleeper.tryGiveUp() || isReady();
    leave(sleeper);
  }
}
