package dev.fenceline.sim.jdk.reflect;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** What this area's guest code asks of the simulator. */
public final class ReflectNatives {
  private ReflectNatives() {}

  /** Finds a method as an instruction would, and returns the JVM's own object for it, or null. */
  public static native @Nullable Executable findMethod(
      Class<?> owner, String name, String descriptor);

  public static native @Nullable Field findField(Class<?> owner, String name);

  /** Returns none if the class file does not tell. */
  public static native String[] parameterNames(Object method);

  public static native int[] parameterModifiers(Object method);

  /**
   * Calls a method or a constructor, or loads a field. The variant of a call is not virtual, and
   * that of a load is a store. Any receiver comes first, and a primitive result is in a new box.
   */
  @CanIgnoreReturnValue
  public static native @Nullable Object invoke(
      Object member, boolean isVariant, @Nullable Object[] arguments);

  public static native Class<?> proxyClass(Class<?>[] interfaces);
}
