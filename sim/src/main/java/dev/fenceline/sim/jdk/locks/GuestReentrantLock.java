package dev.fenceline.sim.jdk.locks;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.time.Timeouts;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** {@code ReentrantLock}, by its contract. */
@Overlay(value = "java.util.concurrent.locks.ReentrantLock", replacesState = true, isModel = true)
@SuppressWarnings("UnusedMethod") // serialization is the caller
final class GuestReentrantLock {
  @Added private final Gate gate;

  public GuestReentrantLock() {
    this(false);
  }

  public GuestReentrantLock(boolean fair) {
    gate = new Gate(fair, 0, false);
  }

  public void lock() {
    OwnedLock.lock(gate);
  }

  public void lockInterruptibly() throws InterruptedException {
    OwnedLock.lockWithin(gate, Timeouts.NONE);
  }

  public boolean tryLock() {
    return OwnedLock.tryLock(gate);
  }

  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return OwnedLock.lockWithin(gate, Timeouts.of(time, unit));
  }

  public void unlock() {
    OwnedLock.unlock(gate);
  }

  public Condition newCondition() {
    return new GuestCondition(gate);
  }

  public int getHoldCount() {
    return Gate.holds(gate);
  }

  public boolean isHeldByCurrentThread() {
    return Gate.holds(gate) > 0;
  }

  @Override
  public String toString() {
    return OwnedLock.describe(this, gate);
  }

  public boolean isLocked() {
    return gate.owner() != null;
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

  public @Nullable Thread getOwner() {
    return gate.owner();
  }

  public boolean hasQueuedThread(Thread thread) {
    return gate.isQueued(thread);
  }

  public boolean hasWaiters(Condition condition) {
    return !GuestCondition.waitersIn(condition, gate).isEmpty();
  }

  public int getWaitQueueLength(Condition condition) {
    return GuestCondition.waitersIn(condition, gate).size();
  }

  public Collection<Thread> getWaitingThreads(Condition condition) {
    return GuestCondition.waitersIn(condition, gate);
  }

  @Added
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.writeObject(gate);
  }

  @Added
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LangNatives.restore(GuestReentrantLock.class, this, "gate", in.readObject());
  }
}
