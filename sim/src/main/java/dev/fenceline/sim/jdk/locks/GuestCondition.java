package dev.fenceline.sim.jdk.locks;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.forkjoin.GuestPoolThread;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jdk.thread.WaitSet;
import dev.fenceline.sim.jdk.time.Timeouts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of a modelled lock. Its waiters are in its own wait set, which the lock guards. */
@SuppressWarnings("WaitNotInLoop") // the loop is the caller's
final class GuestCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  private final Gate gate;

  GuestCondition(Gate gate) {
    this.gate = gate;
  }

  /**
   * Returns the threads that wait in a condition, which must be of this gate, held by the caller.
   */
  static Collection<Thread> waitersIn(Condition condition, Gate gate) {
    if (!(requireNonNull(condition) instanceof GuestCondition own) || own.gate != gate) {
      throw new IllegalArgumentException("not owner");
    }
    OwnedLock.requireHolds(gate);
    ThreadNatives.noteIdentities();
    List<Thread> threads = new ArrayList<>();
    for (GuestThread each = ThreadNatives.waitSet(own); each != null; each = each.nextWaiter) {
      if (WaitSet.isWaiting(each)) {
        threads.add((Thread) (Object) each);
      }
    }
    return threads;
  }

  @Override
  public void await() throws InterruptedException {
    awaitWithin(Timeouts.NONE);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitWithin(Timeouts.of(time, unit));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long start = ThreadNatives.deadline(0);
    awaitWithin(Math.max(0, nanos));
    return Math.max(0, nanos) - (ThreadNatives.deadline(0) - start);
  }

  @Override
  @SuppressWarnings("JavaUtilDate")
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    return await(Math.max(deadline.getTime(), now) - now, TimeUnit.MILLISECONDS);
  }

  @Override
  public void awaitUninterruptibly() {
    awaitWithin(Timeouts.NONE, false);
    WaitSet.takeNotification(this);
  }

  @CanIgnoreReturnValue
  private boolean awaitWithin(long nanos) throws InterruptedException {
    GuestThread.throwIfInterrupted();
    return WaitSet.endWait(this, awaitWithin(nanos, true));
  }

  @CanIgnoreReturnValue
  private boolean awaitWithin(long nanos, boolean interruptible) {
    OwnedLock.requireHolds(gate); // its holds stay counted, for when it has the lock again
    long deadline = ThreadNatives.deadline(nanos);
    boolean wakes = ThreadNatives.wakesSpuriously(false);
    WaitSet.beginWait(this, nanos);
    int reads = gate.dropReaders();
    gate.leave(Gate.EXCLUSIVE, 0);
    boolean tellsPool = nanos == Timeouts.NONE; // as the JDK's does
    if (tellsPool) {
      GuestPoolThread.block();
    }
    boolean inTime = WaitSet.awaitNotification(deadline, wakes, interruptible, true);
    if (tellsPool) {
      GuestPoolThread.unblock();
    }
    gate.enterUninterruptibly(Gate.EXCLUSIVE, 0);
    for (int i = 0; i < reads; i++) {
      boolean unused = gate.tryEnter(Gate.SHARED, 0, Gate.BARGES);
    }
    return inTime;
  }

  @Override
  public void signal() {
    OwnedLock.requireHolds(gate);
    signalFirst();
  }

  @Override
  public void signalAll() {
    OwnedLock.requireHolds(gate);
    while (signalFirst()) {}
  }

  @CanIgnoreReturnValue
  private boolean signalFirst() {
    GuestThread first = WaitSet.wakeFirst(this);
    if (first != null) {
      gate.admit(first);
    }
    return first != null;
  }
}
