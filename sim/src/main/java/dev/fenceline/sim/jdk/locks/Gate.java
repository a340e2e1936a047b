package dev.fenceline.sim.jdk.locks;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the modelled locks, semaphores and latches are made of: one word of state, which each
 * operation changes in one step. A thread that cannot pass is blocked until the word changes.
 */
public final class Gate implements Serializable {
  private static final long serialVersionUID = 1;

  // What a thread can claim.
  public static final int EXCLUSIVE = 0;
  public static final int SHARED = 1;
  public static final int PERMITS = 2;

  /** It does not go ahead of any who wait. */
  public static final int FAIR = 1;

  /** It goes ahead even of a writer. */
  public static final int BARGES = 2;

  /** It joins the queue if it is refused. */
  public static final int QUEUES = 4;

  /** If it is refused, nothing comes of that but a wait. */
  public static final int WAITS = 16;

  // What can come of a claim.
  public static final int REFUSED = 0;
  public static final int GRANTED = 1;
  public static final int QUEUED = 2;

  private static final long IS_FAIR = 1L << 32;
  private static final long HAS_READERS = 1L << 33;

  @SuppressWarnings("UnusedVariable") // the natives use it
  private transient volatile @Nullable Object lockWord;

  /** Its first count, and flags above that. One field, as each load of one is an event. */
  private final long traits;

  Gate(boolean fair, int firstCount, boolean hasReaders) {
    this.traits =
        (firstCount & 0xFFFFFFFFL) | (fair ? IS_FAIR : 0) | (hasReaders ? HAS_READERS : 0);
  }

  boolean isFair() {
    return (traits & IS_FAIR) != 0;
  }

  private boolean keepsQueue(long known) {
    return (known & (IS_FAIR | HAS_READERS)) != 0 || queueIsSeen(this);
  }

  boolean tryEnter(int kind, int permits, int manner) {
    return claim(this, (int) traits, kind, permits, manner) == GRANTED;
  }

  void enterUninterruptibly(int kind, int permits) {
    enter(kind, permits, Timeouts.NONE, false);
  }

  /** Returns false if the time ran out. */
  @CanIgnoreReturnValue
  boolean enter(int kind, int permits, long nanos) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    if (enter(kind, permits, nanos, true)) {
      return true;
    }
    GuestThread.throwIfInterrupted();
    return false;
  }

  @CanIgnoreReturnValue
  private boolean enter(int kind, int permits, long nanos, boolean interruptible) {
    if (permits > 1) {
      noteQueueSeen(this); // a large claim holds up the smaller ones behind it
    }
    long known = traits;
    int manner = (known & IS_FAIR) != 0 ? FAIR : 0;
    if (nanos == 0) {
      return tryEnter(kind, permits, manner);
    }
    GuestThread self = ThreadNatives.currentThread();
    long deadline = ThreadNatives.deadline(nanos);
    manner |= keepsQueue(known) ? QUEUES : 0;
    // Unless it has queued, one that is interrupted here could as well have been on its way in.
    boolean givesUp = nanos != Timeouts.NONE || (interruptible && keepsQueue(known));
    boolean onlyWaits =
        !givesUp && !(kind == PERMITS && permits == 0) && !ThreadNatives.statesAreWatched();

    int answer;
    boolean goesOn = true;
    do {
      // A refusal costs it its permit. One that gets it later could as well have come later.
      int waits = onlyWaits && !self.hasPermit() ? WAITS : 0;
      int since = ThreadNatives.requests();
      answer = claim(this, (int) known, kind, permits, manner | waits);
      if (answer == REFUSED) {
        goesOn = !(interruptible && self.interruptPending()) && self.block(since, nanos, deadline);
      }
    } while (goesOn && answer != GRANTED);
    if (!goesOn && keepsQueue(known)) {
      dequeue(this, (int) known);
    }
    self.show(null);
    return goesOn;
  }

  void leave(int kind, int permits) {
    long known = traits;
    if (!giveBack(this, (int) known, kind, permits, kind == EXCLUSIVE && !keepsQueue(known))) {
      throw new Error(permits > 0 ? "Maximum permit count exceeded" : "Permit count underflow");
    }
  }

  int drain() {
    return takeAll(this, (int) traits);
  }

  /** A writer that awaits a condition lets go of its read locks too, as the JDK's does. */
  int dropReaders() {
    int reads = (traits & HAS_READERS) != 0 ? count() : 0;
    for (int i = 0; i < reads; i++) {
      leave(SHARED, 0);
    }
    return reads;
  }

  /** Gives a thread that has been signalled its place among those who wait for the lock. */
  void admit(GuestThread thread) {
    if (keepsQueue(traits)) {
      enqueue(this, (int) traits, thread);
    }
  }

  /** As in the JDK, the count and the owner are read as volatiles. */
  int count() {
    return countIn(look(this, (int) traits, true));
  }

  @Nullable Thread owner() {
    ThreadNatives.noteIdentities();
    return ownerIn(look(this, (int) traits, true));
  }

  /** A copy is free, and has the permits that this has. */
  private Object writeReplace() {
    boolean hasReaders = (traits & HAS_READERS) != 0;
    return new Gate(isFair(), hasReaders ? 0 : count(), hasReaders);
  }

  boolean isQueued(Thread thread) {
    requireNonNull(thread);
    Object state = queue();
    for (int i = 0; waiterIn(state, i, -1) != null; i++) {
      if (waiterIn(state, i, -1) == thread) {
        return true;
      }
    }
    return false;
  }

  /** Allocates nothing, so that a loop which asks is a wait. */
  int queueLength() {
    Object state = queue();
    int length = 0;
    while (waiterIn(state, length, -1) != null) {
      length++;
    }
    return length;
  }

  /** {@code kind} is negative for all. */
  Collection<Thread> queued(int kind) {
    ThreadNatives.noteIdentities();
    Object state = queue();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; waiterIn(state, i, kind) != null; i++) {
      threads.add(waiterIn(state, i, kind));
    }
    return threads;
  }

  private Object queue() {
    noteQueueSeen(this);
    return look(this, (int) traits, false);
  }

  private static native int claim(Gate gate, int firstCount, int kind, int permits, int manner);

  /** Returns false if the count would overflow. */
  private static native boolean giveBack(
      Gate gate, int firstCount, int kind, int permits, boolean isAlone);

  private static native int takeAll(Gate gate, int firstCount);

  private static native void enqueue(Gate gate, int firstCount, GuestThread thread);

  private static native void dequeue(Gate gate, int firstCount);

  private static native Object look(Gate gate, int firstCount, boolean isVolatile);

  private static native int countIn(Object state);

  private static native @Nullable Thread ownerIn(Object state);

  private static native @Nullable Thread waiterIn(Object state, int place, int kind);

  private static native boolean queueIsSeen(Gate gate);

  private static native void noteQueueSeen(Gate gate);

  /** Returns how often this thread holds a lock, which no other thread can ask. */
  static native int holds(Object lock);

  static native void setHolds(Object lock, int holds);
}
