package dev.fenceline.sim.jvm.guest;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What guest code asks of the simulator. */
final class Vm {
  private Vm() {}

  /** Ends the single-threaded setup, which runs once. All that follows runs in each execution. */
  static native void beginConcurrency();

  static native GuestThread currentThread();

  static native void spawn(GuestThread thread, char[] name, boolean daemon);

  /** Waits for the one store to the thread's {@code ended}. */
  static native void awaitEnd(GuestThread thread);

  /** Whether any execution interrupts a thread. If none does, nobody need look at the flag. */
  static native boolean interruptsHappen();

  static native void noteInterrupt();

  /** Whether a wait of this length may end by timing out. If so, the clock has moved on. */
  static native boolean timesOut(long nanos);

  static native boolean wakesSpuriously();

  static native void passTime(long nanos);

  /** Returns each number below {@code options} in some execution. */
  static native int choose(int options);

  /** Returns the next of a sequence that depends only on the thread. */
  static native long random();

  /** Gives up the monitor, and returns how many times it was held. */
  static native int exitFully(Object monitor);

  static native void reenter(Object monitor, int holds);

  static native @Nullable Object waitSet(Object monitor);

  static native void setWaitSet(Object monitor, @Nullable Object first);

  static native Initialization initializationOf(Class<?> type);

  /** Notes whether this thread may use the class without asking again. */
  static native void setUsable(Class<?> type, boolean usable);

  static native void initializeSupertypes(Class<?> type);

  static native void runInitializer(Class<?> type);

  /** Creates an object with no constructor. */
  static native <T> T allocate(Class<T> type);

  /** Marks the object whose fields traces show by name alone. */
  static native void nameless(Object root);

  /** Keeps an object out of traces. */
  static native void hide(@Nullable Object object);

  /**
   * Calls {@code owner.name(descriptor)}, with the first of {@code candidates} to fit each
   * argument.
   */
  static native void call(String method, @Nullable Object[] candidates);

  /** Calls the method {@code run()}, whichever interface it is from. */
  static native void runTask(Object task);

  /** Calls {@code owner.name(descriptor)} with the numbers that follow it, and boxes the result. */
  static native @Nullable Object operate(String operation, Object receiver);

  /** Returns how many requests this thread has made. */
  static native int requests();

  static native void operated(int number, int from, int to, char[] result);

  /** Counts one operation of a workload. */
  static native void completed();

  static native void outcome(char[] text);

  static native void fail(char[] text, @Nullable Object backtrace);

  static native Object backtrace();

  /** Formats on the real JVM. The arguments are strings, boxes and nulls. */
  static native String format(char[] format, @Nullable Object[] arguments);

  /** Calls the method or constructor behind a reflective object. */
  static native @Nullable Object invoke(
      Object member, @Nullable Object receiver, Object[] arguments);

  static native VarHandle handleOf(Object field);
}
