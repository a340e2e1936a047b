package dev.fenceline.sim.jdk.thread;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/** What this area's guest code asks of the simulator. */
public final class ThreadNatives {
  private ThreadNatives() {}

  public static native GuestThread currentThread();

  public static native void spawn(
      GuestThread thread, char[] name, boolean daemon, int predecessorAgo);

  /** Says that the program can now tell this thread from any other that runs the same task. */
  public static native void noteIdentity();

  /** The same for all threads. */
  public static native void noteIdentities();

  /** Waits for the one store to the thread's {@code ended}. */
  public static native void awaitEnd(GuestThread thread);

  /** Whether any execution interrupts a thread. If none does, nobody need look at the flag. */
  public static native boolean interruptsHappen();

  public static native void noteInterrupt();

  /** Whether any execution asks for a thread's state. If none does, nobody need keep it. */
  public static native boolean statesAreWatched();

  public static native void noteStateWatched();

  /** Whether any execution locks a {@code Thread}. If none does, nor need its own methods. */
  public static native boolean threadsAreLocked();

  /** Whether any execution counts the threads of a group. If none does, nobody need keep count. */
  public static native boolean threadsAreCounted();

  public static native void noteThreadsCounted();

  public static native void noteIdRead();

  /** Returns the index of this thread's next request. */
  public static native int requests();

  /** Returns when a wait of this length ends, which is never if the length is negative. */
  public static native long deadline(long nanos);

  /**
   * Waits until the requests from {@code since} on would go differently, and returns false if the
   * deadline has come instead.
   */
  @CanIgnoreReturnValue
  public static native boolean block(int since, long deadline);

  /** {@code inMonitor} is true for {@code Object.wait}, and false for a condition or a park. */
  public static native boolean wakesSpuriously(boolean inMonitor);

  /**
   * Whether the program itself parks in any execution. If not, nobody can tell who took a permit.
   */
  static native boolean permitsAreUsed();

  static native void notePark();

  /** Whether any execution asks for the threads of a group. If none does, nobody need list them. */
  static native boolean threadsAreListed();

  static native void noteThreadsListed();

  /** Returns true in some execution, and false in another. */
  public static native boolean passOverWaiter();

  /** Gives up the monitor, and returns how many times it was held. */
  public static native int exitFully(Object monitor);

  public static native void reenter(Object monitor, int holds);

  /** Blocks until it has a monitor that it has entered already. */
  public static native void acquire(Object monitor);

  public static native @Nullable GuestThread waitSet(Object monitor);

  public static native void setWaitSet(Object monitor, @Nullable GuestThread first);

  static native GuestThread mainThread();
}
