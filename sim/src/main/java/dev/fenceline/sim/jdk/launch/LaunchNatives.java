package dev.fenceline.sim.jdk.launch;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.jspecify.annotations.Nullable;

/** What this area's guest code asks of the simulator. */
public final class LaunchNatives {
  private LaunchNatives() {}

  /** Ends the setup, which runs once, even if no other thread is ever started. */
  public static native void endSetup();

  /** Marks the object whose fields traces show by name alone. */
  public static native void nameless(Object root);

  /** Keeps an object out of traces. */
  public static native void hide(@Nullable Object object);

  /** Returns an object that may be held, but whose use is unsupported for this reason. */
  public static native Object refusal(Class<?> type, String reason);

  /** Runs one step of a launch, and returns its result in a box. */
  @CanIgnoreReturnValue
  public static native @Nullable Object runStep(Object step, @Nullable Object[] objects);

  /** Calls the method {@code run()}, whichever interface it is from. */
  public static native void runTask(Object task);

  public static native void operated(int number, int from, int to, char[] result);

  /** Counts one operation of a workload. */
  public static native void completed();

  public static native void outcome(char[] text);

  public static native void abort(char[] reason);

  /** Reports a bad class path if this is the name of a class that is not on it. */
  public static native void requireClass(char[] name);

  public static native void fail(char[] text, @Nullable Object backtrace);
}
