package dev.fenceline.striped;

import com.google.errorprone.annotations.ThreadSafe;
import dev.fenceline.striped.lock.ReadLock;
import dev.fenceline.striped.lock.Readers;
import dev.fenceline.striped.lock.WriteLock;
import java.io.Serial;
import java.io.Serializable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A lock for data that many threads read and few write; stands in for {@code
 * ReentrantReadWriteLock}.
 *
 * <pre>{@code
 * lock.readLock().lock();
 * try {
 *   return routes.get(path);
 * } finally {
 *   lock.readLock().unlock();
 * }
 * }</pre>
 *
 * <p>Each reader counts itself on a cache line of its own, so readers do not slow each other. The
 * rules are those of the JDK's lock when it is not fair:
 *
 * <ul>
 *   <li>Both locks are reentrant. A writer may take the read lock, and keep it after it has
 *       released the write lock. A reader that asks for the write lock waits for itself.
 *   <li>New readers wait behind a writer that is waiting for earlier ones, so they cannot starve
 *       it. Only the read lock's untimed {@code tryLock} overtakes it.
 *   <li>The write lock has conditions. To unlock what the thread does not hold, or to use a
 *       condition without the write lock, throws {@link IllegalMonitorStateException}.
 * </ul>
 *
 * <p>The write lock's {@code tryLock} can fail while another thread is trying for either lock, even
 * if that one then fails too. The read lock's waits for a writer that is looking over the stripes.
 *
 * <p><b>Ordering.</b> Releasing the write lock happens-before every later acquisition of either
 * lock, and releasing the read lock before every later one of the write lock. Readers are not
 * ordered with each other, and to release the read lock is not a full barrier.
 *
 * <p><b>Memory.</b> About 500 bytes until readers collide; then about 300 bytes a stripe, up to 64,
 * or to four for each CPU if that is more. It keeps no thread or class loader alive. A lock that is
 * deserialized is unlocked.
 *
 * @since 0.2.0
 */
@ThreadSafe
@SuppressWarnings("ThreadSafe") // the parts are
public final class StripedReadWriteLock implements ReadWriteLock, Serializable {
  /*
   * As in BRAVO (Dice and Kogan, 2019), readers make themselves visible in a table, a writer revokes
   * that right and scans the table, and whoever must wait does so in one of the JDK's locks.
   *
   * That lock is a mutex here, and a reader that has waited for it still enters the table. BRAVO would
   * have it hold a ReentrantReadWriteLock's read lock, but that allocates after its CAS, so a full heap
   * leaves it held for good. With one home for read holds there is also no bias to tune by the clock.
   */

  @Serial private static final long serialVersionUID = 1;

  private final transient Readers readers = new Readers();
  private final transient ReentrantLock mutex = new ReentrantLock();
  private final transient ReadLock readLock = new ReadLock(readers, mutex);
  private final transient WriteLock writeLock = new WriteLock(readers, mutex);

  static {
    // As in StripedAdder: on a full heap, no code may be left to link.
    StripedReadWriteLock rehearsal = new StripedReadWriteLock();
    rehearsal.readers.rehearse();
    rehearsal.writeLock.lock();
    try {
      rehearsal.readLock.lock();
    } finally {
      rehearsal.writeLock.unlock();
    }
  }

  /** Creates a lock that nobody holds. */
  public StripedReadWriteLock() {}

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  /** Returns whether any thread holds the write lock. */
  public boolean isWriteLocked() {
    return readers.areExcluded();
  }

  /** Returns whether the calling thread holds the write lock. */
  public boolean isWriteLockedByCurrentThread() {
    return mutex.isHeldByCurrentThread();
  }

  /** Returns how many times the calling thread holds the write lock. */
  public int getWriteHoldCount() {
    return mutex.getHoldCount();
  }

  /** Returns how many times the calling thread holds the read lock. */
  public int getReadHoldCount() {
    return saturated(readers.holdsOfCaller());
  }

  /** Returns how many read holds all threads have. It is exact only while none comes or goes. */
  public int getReadLockCount() {
    return saturated(readers.holds());
  }

  private static int saturated(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** Returns the lock's state, such as {@code StripedReadWriteLock[3 read holds]}. */
  @Override
  public String toString() {
    String state = isWriteLocked() ? "write-locked" : getReadLockCount() + " read holds";
    return "StripedReadWriteLock[" + state + "]";
  }

  @Serial
  private Object readResolve() {
    return new StripedReadWriteLock();
  }
}
