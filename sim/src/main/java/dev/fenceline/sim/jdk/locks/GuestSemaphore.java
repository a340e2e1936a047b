package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collection;
import java.util.concurrent.TimeUnit;

/** {@code Semaphore}, by its contract. */
@Overlay(value = "java.util.concurrent.Semaphore", replacesState = true, isModel = true)
@SuppressWarnings("UnusedMethod") // serialization is the caller
final class GuestSemaphore {
  @Added private final Gate gate;

  public GuestSemaphore(int permits) {
    this(permits, false);
  }

  public GuestSemaphore(int permits, boolean fair) {
    gate = new Gate(fair, permits, false);
  }

  @Added
  private static int checked(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException();
    }
    return permits;
  }

  // None calls another, which a subclass may have overridden.

  public void acquire() throws InterruptedException {
    gate.enter(Gate.PERMITS, 1, Timeouts.NONE);
  }

  public void acquire(int permits) throws InterruptedException {
    gate.enter(Gate.PERMITS, checked(permits), Timeouts.NONE);
  }

  public void acquireUninterruptibly() {
    gate.enterUninterruptibly(Gate.PERMITS, 1);
  }

  public void acquireUninterruptibly(int permits) {
    gate.enterUninterruptibly(Gate.PERMITS, checked(permits));
  }

  public boolean tryAcquire() {
    return gate.tryEnter(Gate.PERMITS, 1, Gate.BARGES);
  }

  public boolean tryAcquire(int permits) {
    return gate.tryEnter(Gate.PERMITS, checked(permits), Gate.BARGES);
  }

  public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException {
    return gate.enter(Gate.PERMITS, 1, Timeouts.of(time, unit));
  }

  public boolean tryAcquire(int permits, long time, TimeUnit unit) throws InterruptedException {
    return gate.enter(Gate.PERMITS, checked(permits), Timeouts.of(time, unit));
  }

  public void release() {
    gate.leave(Gate.PERMITS, 1);
  }

  public void release(int permits) {
    gate.leave(Gate.PERMITS, checked(permits));
  }

  public void reducePermits(int reduction) {
    gate.leave(Gate.PERMITS, -checked(reduction));
  }

  public int availablePermits() {
    return gate.count();
  }

  public int drainPermits() {
    return gate.drain();
  }

  public boolean isFair() {
    return gate.isFair();
  }

  public boolean hasQueuedThreads() {
    return gate.queueLength() > 0;
  }

  public int getQueueLength() {
    return gate.queueLength();
  }

  public Collection<Thread> getQueuedThreads() {
    return gate.queued(-1);
  }

  @Override
  public String toString() {
    return Linkage.identityOf(this) + "[Permits = " + gate.count() + "]";
  }

  @Added
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.writeObject(gate);
  }

  @Added
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LangNatives.restore(GuestSemaphore.class, this, "gate", in.readObject());
  }
}
