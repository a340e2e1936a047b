package dev.fenceline.core;

import com.google.errorprone.annotations.CheckReturnValue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;

/**
 * Finds a field's {@link VarHandle} in one line, where you might have made a field updater.
 *
 * <pre>{@code
 * private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state");
 * private volatile int state;
 *
 * boolean open() {
 *   return STATE.compareAndSet(this, CLOSED, OPEN);
 * }
 * }</pre>
 *
 * <p>Keep the handle in a {@code static final} field: only then does the compiler turn its calls
 * into single instructions. The field may be static or not, of any type, and need not be volatile.
 */
@CheckReturnValue
public final class VarHandles {
  private VarHandles() {}

  /**
   * Returns a handle on a field that the class which created {@code lookup} declares.
   *
   * @throws IllegalArgumentException if there is no such field, it is final, or {@code lookup} has
   *     no access to it
   */
  public static VarHandle field(MethodHandles.Lookup lookup, String name) {
    return field(lookup, lookup.lookupClass(), name);
  }

  /**
   * Returns a handle on a field that {@code owner} declares.
   *
   * @throws IllegalArgumentException if there is no such field, it is final, or {@code lookup} has
   *     no access to it
   */
  public static VarHandle field(MethodHandles.Lookup lookup, Class<?> owner, String name) {
    Objects.requireNonNull(lookup, "lookup");
    try {
      Field field = owner.getDeclaredField(name);
      if (Modifier.isFinal(field.getModifiers())) {
        throw new IllegalArgumentException(
            owner.getName() + "." + name + " is final, so a handle could not update it");
      }
      return lookup.unreflectVarHandle(field);
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException(owner.getName() + " declares no field " + name, e);
    } catch (IllegalAccessException e) {
      throw new IllegalArgumentException(
          owner.getName() + "." + name + " is not accessible from " + lookup, e);
    }
  }
}
