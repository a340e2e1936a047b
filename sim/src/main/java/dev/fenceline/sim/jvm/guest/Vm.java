package dev.fenceline.sim.jvm.guest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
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

  static native void noteProcessorsUsed();

  static native void noteTaskOrder();

  static native void noteNewWorker();

  /** Runs a {@code ForkJoinTask} in this thread, as a worker does. */
  static native void execute(Object task);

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

  static native void initialize(Class<?> type);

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

  /** Ends the search, and tells the user what to do. */
  static native void unsupported(String what, String advice);

  /** Each character stands for a byte of UTF-8, or else for itself. */
  static native void print(String text, boolean isBytes);

  static native ClassLoader applicationLoader();

  static native ClassLoader platformLoader();

  static native Module unnamedModule();

  /** Returns the JDK's. */
  static native Module[] modules();

  /** Returns the names of a service's providers in the JDK. */
  static native String[] providers(Class<?> service);

  /** Returns the URL of each file with this path on the class path. */
  static native String[] locations(String path);

  /** Returns the bytes at a local URL, which nobody may change, or null. */
  static native byte @Nullable [] resource(String url);

  /** The same for a file. */
  static native byte @Nullable [] content(String path);

  static native boolean fileExists(String path);

  static native boolean isDirectory(String path);

  static native boolean isFile(String path);

  static native boolean canRead(String path);

  static native boolean canWrite(String path);

  static native String canonicalPath(String path);

  /** Returns the names in a folder, sorted. */
  static native String[] list(String path);

  static native long fileLength(String path);

  static native long lastModified(String path);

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

  static native Class<?> classOf(StackTraceElement frame);

  static native String descriptorOf(StackTraceElement frame);

  /** Finds a method as an instruction would, and returns the JVM's own object for it, or null. */
  static native @Nullable Executable findMethod(Class<?> owner, String name, String descriptor);

  static native @Nullable Field findField(Class<?> owner, String name);

  /** Returns none if the class file does not tell. */
  static native String[] parameterNames(Object method);

  static native int[] parameterModifiers(Object method);

  /**
   * Calls a method or a constructor, or loads a field. The variant of a call is not virtual, and
   * that of a load is a store. Any receiver comes first, and a primitive result is in a new box.
   */
  @CanIgnoreReturnValue
  static native @Nullable Object invoke(
      Object member, boolean isVariant, @Nullable Object[] arguments);

  static native Class<?> proxyClass(Class<?>[] interfaces);

  static native MethodHandles.Lookup lookupIn(Class<?> type);

  static native Class<?>[] coordinates(VarHandle handle);
}
