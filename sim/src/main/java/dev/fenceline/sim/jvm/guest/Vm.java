package dev.fenceline.sim.jvm.guest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What guest code asks of the simulator. */
final class Vm {
  private Vm() {}

  /** Ends the setup, which runs once, even if no other thread is ever started. */
  static native void endSetup();

  static native GuestThread currentThread();

  static native void spawn(GuestThread thread, char[] name, boolean daemon, int twinAgo);

  /** Says that the program can now tell this thread from any other that runs the same task. */
  static native void noteIdentity();

  /** The same for all threads. */
  static native void noteIdentities();

  /** Waits for the one store to the thread's {@code ended}. */
  static native void awaitEnd(GuestThread thread);

  /** Whether any execution interrupts a thread. If none does, nobody need look at the flag. */
  static native boolean interruptsHappen();

  static native void noteInterrupt();

  /** Whether any execution asks for a thread's state. If none does, nobody need keep it. */
  static native boolean statesAreWatched();

  static native void noteStateWatched();

  /** Whether any execution locks a {@code Thread}. If none does, nor need its own methods. */
  static native boolean threadsAreLocked();

  /** Whether any execution counts the threads of a group. If none does, nobody need keep count. */
  static native boolean threadsAreCounted();

  static native void noteThreadsCounted();

  static native void noteIdRead();

  static native void noteProbeSet();

  /** Notes that a collector could make a difference. */
  static native void noteCollectable();

  /** Returns when a wait of this length ends, which is never if the length is negative. */
  static native long deadline(long nanos);

  /**
   * Waits until the requests from {@code since} on would go differently, and returns false if the
   * deadline has come instead.
   */
  @CanIgnoreReturnValue
  static native boolean block(int since, long deadline);

  static native boolean wakesSpuriously();

  /** Returns true in some execution, and false in another. */
  static native boolean passOverWaiter();

  /** Returns a random number from zero to below {@code range}, or any long if that is zero. */
  static native long draw(long range);

  /** Returns a random long that the search does not vary. */
  static native long sample();

  /** Gives up the monitor, and returns how many times it was held. */
  static native int exitFully(Object monitor);

  static native void reenter(Object monitor, int holds);

  /** Blocks until it has a monitor that it has entered already. */
  static native void acquire(Object monitor);

  static native @Nullable GuestThread waitSet(Object monitor);

  static native void setWaitSet(Object monitor, @Nullable GuestThread first);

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

  /** Returns an object that may be held, but whose use is unsupported for this reason. */
  static native Object refusal(Class<?> type, String reason);

  static native void unsupported(String what);

  static native ClassLoader applicationLoader();

  /** Returns the bytes of a file on the class path, which nobody may change, or null. */
  static native byte @Nullable [] resource(char[] path);

  /** The same for a file in the JDK's home. Any other is unsupported. */
  static native byte @Nullable [] platformFile(char[] path);

  /** Whether any execution may change a system property. If none does, they are the real JVM's. */
  static native boolean propertiesChange();

  static native void notePropertiesChange();

  static native @Nullable String hostProperty(char[] key);

  /** Returns each key, followed by its value. */
  static native String[] hostProperties();

  /** Runs one step of a launch, and returns its result in a box. */
  @CanIgnoreReturnValue
  static native @Nullable Object runStep(Object step, @Nullable Object[] objects);

  /** Calls the method {@code run()}, whichever interface it is from. */
  static native void runTask(Object task);

  /** Returns the index of this thread's next request. */
  static native int requests();

  static native void operated(int number, int from, int to, char[] result);

  /** Counts one operation of a workload. */
  static native void completed();

  static native void outcome(char[] text);

  static native void abort(char[] reason);

  /** Reports a bad class path if this is the name of a class that is not on it. */
  static native void requireClass(char[] name);

  static native void fail(char[] text, @Nullable Object backtrace);

  static native Object backtrace();

  /** Is unsupported for any thread but the caller. */
  static native Object backtraceOf(GuestThread thread);

  static native StackTraceElement[] frames(Object backtrace);

  /** Returns a locale's signs as one text, and then its symbols that are texts. */
  static native String[] numberSymbols(char[] languageTag);

  static native String numberPattern(char[] languageTag);

  /** Returns a locale's names for eras, months, days and their halves, which nobody may change. */
  static native String[][] dateSymbols(char[] languageTag);

  /** Calls the method or constructor behind a reflective object. */
  static native @Nullable Object invoke(
      Object member, @Nullable Object receiver, Object[] arguments);

  static native VarHandle handleOf(Object field);
}
