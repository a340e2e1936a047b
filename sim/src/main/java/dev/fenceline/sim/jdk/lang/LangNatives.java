package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jdk.thread.GuestThread;

/** What this area's guest code asks of the simulator. */
public final class LangNatives {
  private LangNatives() {}

  /** Notes that a collector could make a difference. */
  public static native void noteCollectable();

  /** Creates an object with no constructor. */
  public static native <T> T allocate(Class<T> type);

  /** Ends the search, and tells the user what to do. */
  public static native void unsupported(String what, String advice);

  public static native Object backtrace();

  /** Is unsupported for any thread but the caller. */
  public static native Object backtraceOf(GuestThread thread);

  public static native StackTraceElement[] frames(Object backtrace);

  public static native Class<?> classOf(StackTraceElement frame);

  public static native String descriptorOf(StackTraceElement frame);

  /** Sets a final field of an object that is being deserialized. */
  public static native void restore(Class<?> owner, Object holder, String field, Object value);
}
