package dev.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.fenceline.striped.StripedReadWriteLock;
import dev.fenceline.striped.lock.RarePaths;
import dev.fenceline.striped.lock.ReadLock;
import dev.fenceline.striped.lock.Readers;
import dev.fenceline.striped.lock.WriteLock;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link StripedReadWriteLock}. */
@SuppressWarnings("LockNotBeforeTry") // nothing between a lock and its unlock can throw
public final class ReadWriteLocks {
  private ReadWriteLocks() {}

  /** The reader must mark its cell. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before the write, or after.")
  @Outcome(expect = FORBIDDEN, desc = "The read overlapped the write.")
  @State
  public static class FirstReader {
    final StripedReadWriteLock lock = new StripedReadWriteLock();
    int x;
    int y;

    @Actor
    public void write() {
      lock.writeLock().lock();
      x = 1;
      y = 1;
      lock.writeLock().unlock();
    }

    @Actor
    public void read(II_Result r) {
      lock.readLock().lock();
      r.r1 = x;
      r.r2 = y;
      lock.readLock().unlock();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before the write, or after.")
  @Outcome(expect = FORBIDDEN, desc = "The read overlapped the write.")
  @State
  public static class MarkedCell {
    final StripedReadWriteLock lock = new StripedReadWriteLock();
    int x;
    int y;

    public MarkedCell() {
      lock.readLock().lock();
      lock.readLock().unlock();
    }

    @Actor
    public void write() {
      lock.writeLock().lock();
      x = 1;
      y = 1;
      lock.writeLock().unlock();
    }

    @Actor
    public void read(II_Result r) {
      lock.readLock().lock();
      r.r1 = x;
      r.r2 = y;
      lock.readLock().unlock();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before the write, or after.")
  @Outcome(expect = FORBIDDEN, desc = "The read overlapped the write.")
  @State
  public static class ReentrantReader {
    final StripedReadWriteLock lock = new StripedReadWriteLock();
    int x;
    int y;

    @Actor
    public void write() {
      if (lock.writeLock().tryLock()) {
        x = 1;
        y = 1;
        lock.writeLock().unlock();
      }
    }

    @Actor
    public void read(II_Result r) {
      lock.readLock().lock();
      r.r1 = x;
      lock.readLock().lock();
      lock.readLock().unlock();
      r.r2 = y;
      lock.readLock().unlock();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1", "-1, -1"},
      expect = ACCEPTABLE,
      desc = "Before the write, after it, or turned away.")
  @Outcome(expect = FORBIDDEN, desc = "The read overlapped the write.")
  @State
  public static class GuestReader {
    final Readers readers = new Readers();
    final ReentrantLock mutex = new ReentrantLock();
    final Lock read = new ReadLock(readers, mutex);
    final Lock write = new WriteLock(readers, mutex);
    int x;
    int y;

    public GuestReader() {
      read.lock();
      read.unlock();
    }

    @Actor
    public void write() {
      write.lock();
      x = 1;
      y = 1;
      write.unlock();
    }

    @Actor
    public void read(II_Result r) {
      boolean isIn = RarePaths.tryEnterAsGuest(readers);
      r.r1 = isIn ? x : -1;
      r.r2 = isIn ? y : -1;
      if (isIn) {
        read.unlock();
      }
    }
  }

  @JCStressTest
  @Outcome(
      id = {"true, false", "false, true"},
      expect = ACCEPTABLE,
      desc = "One of them has it.")
  @Outcome(expect = FORBIDDEN, desc = "Both have it, or each made the other fail.")
  @State
  public static class RacingTries {
    final StripedReadWriteLock lock = new StripedReadWriteLock();

    @Actor
    public void write(ZZ_Result r) {
      r.r1 = lock.writeLock().tryLock();
    }

    @Actor
    public void read(ZZ_Result r) {
      r.r2 = lock.readLock().tryLock();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 2"},
      expect = ACCEPTABLE,
      desc = "The other writer came first, or last.")
  @Outcome(expect = FORBIDDEN, desc = "A writer came between the write and the read.")
  @State
  public static class Downgrade {
    final StripedReadWriteLock lock = new StripedReadWriteLock();
    int x;

    @Actor
    public void downgrade(II_Result r) {
      lock.writeLock().lock();
      int written = ++x;
      lock.readLock().lock();
      lock.writeLock().unlock();
      r.r1 = x == written ? written : -1;
      lock.readLock().unlock();
    }

    @Actor
    public void write() {
      lock.writeLock().lock();
      x++;
      lock.writeLock().unlock();
    }

    @Arbiter
    public void total(II_Result r) {
      r.r2 = x;
    }
  }

  /** A writer that wakes must exclude the readers again. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Before the write, or after.")
  @Outcome(expect = FORBIDDEN, desc = "The read overlapped the write.")
  @State
  public static class ReaderDuringAwait {
    final StripedReadWriteLock lock = new StripedReadWriteLock();
    final Condition signalled = lock.writeLock().newCondition();
    boolean isSignalled;
    int x;
    int y;

    @Actor
    public void write() {
      lock.writeLock().lock();
      while (!isSignalled) {
        signalled.awaitUninterruptibly();
      }
      x = 1;
      y = 1;
      lock.writeLock().unlock();
    }

    @Actor
    public void read(II_Result r) {
      lock.writeLock().lock();
      isSignalled = true;
      signalled.signal();
      lock.writeLock().unlock();
      lock.readLock().lock();
      r.r1 = x;
      r.r2 = y;
      lock.readLock().unlock();
    }
  }
}
