package dev.fenceline.sim.jdk.invoke;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What this area's guest code asks of the simulator. */
public final class InvokeNatives {
  private InvokeNatives() {}

  public static native MethodHandles.Lookup lookupIn(Class<?> type);

  public static native Class<?>[] coordinates(VarHandle handle);

  /** Takes the JVM's own object for a member. */
  static native void requireAccess(Class<?> asker, Object member) throws IllegalAccessException;
}
