package dev.fenceline.waiting;

import dev.fenceline.core.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The waiters of a {@link WaitQueue}, oldest first. Any thread may add one. All else is for the
 * leader, and so needs no atomic instruction. Nothing here allocates.
 */
final class WaitList {
  private static final VarHandle ARRIVALS = VarHandles.field(MethodHandles.lookup(), "arrivals");

  /** A stack, which the leader takes whole and reverses. */
  private volatile @Nullable Waiter arrivals;

  private @Nullable Waiter first;

  void add(Waiter waiter) {
    Waiter newest;
    do {
      newest = arrivals;
      waiter.next = newest;
    } while (!ARRIVALS.compareAndSet(this, newest, waiter));
  }

  boolean hasArrivals() {
    return arrivals != null;
  }

  /** Signals the oldest waiter, which stays first. Returns its thread, or null if there is none. */
  @Nullable Thread signalFirst() {
    while (true) {
      if (first == null) {
        first = takeArrivals();
      }
      if (first == null) {
        return null;
      }
      Thread thread = first.trySignal();
      if (thread != null) {
        return thread;
      }
      first = first.next;
    }
  }

  void removeFirst(Waiter signalled) {
    first = signalled.next;
  }

  /** Unlinks every waiter that has cancelled. */
  void sweep() {
    Waiter last = null;
    for (Waiter waiter = first; waiter != null; waiter = waiter.next) {
      last = waiter;
    }
    linkAfter(last, takeArrivals());
    Waiter kept = null;
    for (Waiter waiter = first; waiter != null; waiter = waiter.next) {
      if (waiter.isCancelled()) {
        linkAfter(kept, waiter.next);
      } else {
        kept = waiter;
      }
    }
  }

  private void linkAfter(@Nullable Waiter predecessor, @Nullable Waiter successor) {
    if (predecessor == null) {
      first = successor;
    } else {
      predecessor.next = successor;
    }
  }

  private @Nullable Waiter takeArrivals() {
    Waiter oldest = null;
    for (Waiter rest = (Waiter) ARRIVALS.getAndSet(this, (Waiter) null); rest != null; ) {
      Waiter waiter = rest;
      rest = waiter.next;
      waiter.next = oldest;
      oldest = waiter;
    }
    return oldest;
  }
}
