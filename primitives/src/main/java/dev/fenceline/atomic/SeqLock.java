package dev.fenceline.atomic;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.waiting.PollingWait;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards a few plain fields that are read often and written seldom, with readers that write
 * nothing; stands in for {@code StampedLock}'s optimistic read.
 *
 * <pre>{@code
 * lock.write(() -> { x += dx; y += dy; });
 * double distance = lock.readDouble(() -> Math.hypot(x, y)); // never one move's x and another's y
 * }</pre>
 *
 * <p>A reader runs while writers do, and runs again if one interfered. So it may see any mixture of
 * old and new values, and must have no effect but its result and must end whatever it sees. What it
 * returns or throws from such a run is discarded. The methods that take a function hold all the
 * barriers and the retry; those that take a stamp are {@code StampedLock}'s, for code that has
 * them.
 *
 * <p><b>Ordering.</b> A write happens-before the next write, and before each read that sees it. A
 * read sees all of a write or none. Unlocking is a release and no full barrier.
 *
 * <p><b>Progress.</b> This is a lock. Readers and other writers wait for a writer, spinning and
 * then parking, and keep their interrupt status. Writers that never let up starve readers. Readers
 * delay nobody. It is not reentrant: a writer that reads or writes through its own lock waits for
 * ever.
 *
 * <p><b>Memory.</b> 24 bytes, unpadded, so that it can share a line with what it guards. It
 * deserializes unlocked.
 */
@ThreadSafe
public final class SeqLock implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final VarHandle VERSION = VarHandles.field(MethodHandles.lookup(), "version");

  /** Odd while a writer is in. A stamp is the version plus one, so no valid stamp is zero. */
  @SuppressWarnings("ThreadSafe") // accessed atomically
  private transient volatile long version;

  static {
    // A call site allocates as it is first linked, which an unlock must not do on a full heap.
    SeqLock rehearsal = new SeqLock();
    rehearsal.unlockWrite(rehearsal.writeLock());
    Backoff.initialise();
  }

  /** Creates a lock that nobody holds. */
  public SeqLock() {}

  /** Returns what {@code reader} gives in a run that no writer disturbed. */
  public <T extends @Nullable Object> T read(Supplier<T> reader) {
    Objects.requireNonNull(reader, "reader");
    while (true) {
      long seen = awaitNoWriter();
      try {
        T result = reader.get();
        if (isStill(seen)) {
          return result;
        }
      } catch (Throwable thrown) {
        if (isStill(seen)) {
          throw thrown;
        }
      }
    }
  }

  /** The same as {@link #read}, without a box. */
  public long readLong(LongSupplier reader) {
    Objects.requireNonNull(reader, "reader");
    while (true) {
      long seen = awaitNoWriter();
      try {
        long result = reader.getAsLong();
        if (isStill(seen)) {
          return result;
        }
      } catch (Throwable thrown) {
        if (isStill(seen)) {
          throw thrown;
        }
      }
    }
  }

  /** The same as {@link #read}, without a box. */
  public double readDouble(DoubleSupplier reader) {
    Objects.requireNonNull(reader, "reader");
    return Double.longBitsToDouble(
        readLong(() -> Double.doubleToRawLongBits(reader.getAsDouble())));
  }

  /**
   * Runs {@code writer} with the lock held. If it throws, the lock is released, and readers see
   * whatever it had written by then.
   */
  public void write(Runnable writer) {
    Objects.requireNonNull(writer, "writer");
    long stamp = writeLock();
    try {
      writer.run();
    } finally {
      try {
        unlockWrite(stamp);
      } catch (StackOverflowError noRoomForACall) {
        version = stamp;
      }
    }
  }

  /** Returns a stamp to {@link #validate} after reading, or zero if a writer is in. */
  @CheckReturnValue
  public long tryOptimisticRead() {
    long seen = version;
    return isWriting(seen) ? 0 : seen + 1;
  }

  /**
   * Returns whether no writer has entered or left since {@code stamp} was issued. Until this says
   * so, what was read since may be inconsistent. It is false for zero.
   */
  @CheckReturnValue
  public boolean validate(long stamp) {
    return isStill(stamp - 1);
  }

  /** Waits for the lock, and returns the stamp for {@link #unlockWrite}. */
  @CheckReturnValue
  public long writeLock() {
    for (int nanos = PollingWait.FIRST; ; nanos = PollingWait.waitAgain(nanos)) {
      long stamp = tryWriteLock();
      if (stamp != 0) {
        return stamp;
      }
    }
  }

  /** Takes the lock and returns the stamp for {@link #unlockWrite}, or zero if a writer is in. */
  @CheckReturnValue
  public long tryWriteLock() {
    long seen = version;
    if (isWriting(seen) || !VERSION.compareAndSet(this, seen, seen + 1)) {
      return 0;
    }
    try {
      Barriers.storeStore(); // pairs with validate(): a CAS alone lets later plain stores pass it
    } catch (StackOverflowError e) {
      version = seen + 2;
      throw e;
    }
    return seen + 2;
  }

  /**
   * Releases the lock.
   *
   * @throws IllegalMonitorStateException if it is not held with this stamp
   */
  public void unlockWrite(long stamp) {
    long seen = version;
    if (!isWriting(seen) || seen + 1 != stamp) {
      throw new IllegalMonitorStateException("the lock is not held with stamp " + stamp);
    }
    Barriers.release(); // pairs with each read of the version: who sees us gone sees our writes
    VERSION.setOpaque(this, stamp);
  }

  /** Returns whether a writer is in. */
  public boolean isWriteLocked() {
    return isWriting(version);
  }

  /** Returns "SeqLock[unlocked]" or "SeqLock[write-locked]". */
  @Override
  public String toString() {
    return isWriteLocked() ? "SeqLock[write-locked]" : "SeqLock[unlocked]";
  }

  private long awaitNoWriter() {
    long seen = version;
    for (int nanos = PollingWait.FIRST; isWriting(seen); seen = version) {
      nanos = PollingWait.waitAgain(nanos);
    }
    return seen;
  }

  private boolean isStill(long seen) {
    Barriers.loadLoad(); // pairs with tryWriteLock(): who read a writer's data sees that it came
    return version == seen;
  }

  private static boolean isWriting(long version) {
    return (version & 1) != 0;
  }
}
