package dev.fenceline.sim.jdk.locks;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.thread.GuestThread;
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

/** {@code ReentrantReadWriteLock}, by its contract. */
@Overlay(
    value = "java.util.concurrent.locks.ReentrantReadWriteLock",
    replacesState = true,
    isModel = true)
@SuppressWarnings("UnusedMethod") // serialization is the caller
final class GuestReadWriteLock {
  @Added private final Gate gate;

  /** What a thread's read holds are counted against. */
  @Added private final Object reads = new int[0];

  @Added private final Reader reader;
  @Added private final Writer writer;

  public GuestReadWriteLock() {
    this(false);
  }

  public GuestReadWriteLock(boolean fair) {
    gate = new Gate(fair, 0, true);
    reader = new Reader(this);
    writer = new Writer(this);
  }

  public Reader readLock() {
    return reader;
  }

  public Writer writeLock() {
    return writer;
  }

  public int getReadLockCount() {
    return gate.count();
  }

  public int getReadHoldCount() {
    return Gate.holds(reads);
  }

  public int getWriteHoldCount() {
    return Gate.holds(gate);
  }

  public boolean isWriteLocked() {
    return gate.owner() != null;
  }

  public boolean isWriteLockedByCurrentThread() {
    return Gate.holds(gate) > 0;
  }

  public Collection<Thread> getQueuedReaderThreads() {
    return gate.queued(Gate.SHARED);
  }

  public Collection<Thread> getQueuedWriterThreads() {
    return gate.queued(Gate.EXCLUSIVE);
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
    out.writeObject(reads);
    out.writeObject(reader);
    out.writeObject(writer);
  }

  @Added
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LangNatives.restore(GuestReadWriteLock.class, this, "gate", in.readObject());
    LangNatives.restore(GuestReadWriteLock.class, this, "reads", in.readObject());
    LangNatives.restore(GuestReadWriteLock.class, this, "reader", in.readObject());
    LangNatives.restore(GuestReadWriteLock.class, this, "writer", in.readObject());
  }

  /** Only the owner knows how often it holds the write lock. */
  @Override
  public String toString() {
    int writes = Math.max(getWriteHoldCount(), isWriteLocked() ? 1 : 0);
    return Linkage.identityOf(this)
        + "[Write locks = "
        + writes
        + ", Read locks = "
        + getReadLockCount()
        + "]";
  }

  @Overlay(
      value = "java.util.concurrent.locks.ReentrantReadWriteLock$ReadLock",
      replacesState = true,
      isModel = true)
  static final class Reader {
    @Added private final Gate gate;
    @Added private final Object reads;

    public Reader(GuestReadWriteLock lock) {
      gate = lock.gate;
      reads = lock.reads;
    }

    /** A thread that holds either lock would wait for ever behind a writer. */
    @Added
    private boolean reenters() {
      return Gate.holds(reads) + Gate.holds(gate) > 0 && tryLock();
    }

    @CanIgnoreReturnValue
    @Added
    private boolean noting(boolean entered) {
      if (entered) {
        Gate.setHolds(reads, Gate.holds(reads) + 1);
      }
      return entered;
    }

    public void lock() {
      if (!reenters()) {
        gate.enterUninterruptibly(Gate.SHARED, 0);
        noting(true);
      }
    }

    public void lockInterruptibly() throws InterruptedException {
      lockWithin(Timeouts.NONE);
    }

    public boolean tryLock() {
      return noting(gate.tryEnter(Gate.SHARED, 0, Gate.BARGES));
    }

    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return lockWithin(Timeouts.of(time, unit));
    }

    @CanIgnoreReturnValue
    @Added
    private boolean lockWithin(long nanos) throws InterruptedException {
      GuestThread.throwIfInterrupted();
      return reenters() || noting(gate.enter(Gate.SHARED, 0, nanos));
    }

    public void unlock() {
      if (Gate.holds(reads) == 0) {
        throw new IllegalMonitorStateException("this thread does not hold the read lock");
      }
      Gate.setHolds(reads, Gate.holds(reads) - 1);
      gate.leave(Gate.SHARED, 0);
    }

    @Added
    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeObject(gate);
      out.writeObject(reads);
    }

    @Added
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      LangNatives.restore(Reader.class, this, "gate", in.readObject());
      LangNatives.restore(Reader.class, this, "reads", in.readObject());
    }

    @Override
    public String toString() {
      return Linkage.identityOf(this) + "[Read locks = " + gate.count() + "]";
    }
  }

  @Overlay(
      value = "java.util.concurrent.locks.ReentrantReadWriteLock$WriteLock",
      replacesState = true,
      isModel = true)
  static final class Writer {
    @Added private final Gate gate;

    public Writer(GuestReadWriteLock lock) {
      gate = lock.gate;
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

    @Added
    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeObject(gate);
    }

    @Added
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      LangNatives.restore(Writer.class, this, "gate", in.readObject());
    }

    @Override
    public String toString() {
      return OwnedLock.describe(this, gate);
    }
  }
}
