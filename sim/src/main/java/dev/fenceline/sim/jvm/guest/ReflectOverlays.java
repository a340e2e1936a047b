package dev.fenceline.sim.jvm.guest;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Reflection, with no access checks. Look-ups themselves are intrinsics. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ReflectOverlays {
  private ReflectOverlays() {}

  @Overlay(value = "java.lang.Class", replacesState = true)
  static final class GuestClass {
    public @Nullable ClassLoader getClassLoader() {
      return null;
    }

    public @Nullable Object newInstance() throws Throwable {
      try {
        return ((Class<?>) (Object) this).getDeclaredConstructor().newInstance();
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  @Overlay(value = "java.lang.reflect.AccessibleObject", replacesState = true)
  static final class GuestAccessibleObject {
    public boolean trySetAccessible() {
      return true;
    }
  }

  @Overlay("java.lang.reflect.Method")
  static final class GuestMethod {
    public void setAccessible(boolean accessible) {}

    public @Nullable Object invoke(Object receiver, Object[] arguments)
        throws InvocationTargetException {
      return invokeWrapping(this, receiver, arguments);
    }
  }

  @Overlay("java.lang.reflect.Constructor")
  static final class GuestConstructor {
    public void setAccessible(boolean accessible) {}

    public @Nullable Object newInstance(Object[] arguments) throws InvocationTargetException {
      return invokeWrapping(this, null, arguments);
    }
  }

  static @Nullable Object invokeWrapping(
      Object member, @Nullable Object receiver, Object[] arguments)
      throws InvocationTargetException {
    try {
      return Vm.invoke(member, receiver, arguments);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  @Overlay("java.lang.reflect.Field")
  static final class GuestField {
    native int getModifiers();

    public void setAccessible(boolean accessible) {}

    public Object get(Object holder) {
      VarHandle handle = Vm.handleOf(this);
      boolean isVolatile = Modifier.isVolatile(getModifiers());
      if (Modifier.isStatic(getModifiers())) {
        return isVolatile ? handle.getVolatile() : handle.get();
      }
      return isVolatile ? handle.getVolatile(holder) : handle.get(holder);
    }

    public void set(Object holder, Object value) {
      VarHandle handle = Vm.handleOf(this);
      boolean isStatic = Modifier.isStatic(getModifiers());
      if (Modifier.isVolatile(getModifiers()) && isStatic) {
        handle.setVolatile(value);
      } else if (Modifier.isVolatile(getModifiers())) {
        handle.setVolatile(holder, value);
      } else if (isStatic) {
        handle.set(value);
      } else {
        handle.set(holder, value);
      }
    }

    public boolean getBoolean(Object holder) {
      return (Boolean) get(holder);
    }

    public int getInt(Object holder) {
      return ((Number) get(holder)).intValue();
    }

    public long getLong(Object holder) {
      return ((Number) get(holder)).longValue();
    }

    public void setBoolean(Object holder, boolean value) {
      set(holder, value);
    }

    public void setInt(Object holder, int value) {
      set(holder, value);
    }

    public void setLong(Object holder, long value) {
      set(holder, value);
    }
  }

  @Overlay("java.lang.reflect.Array")
  static final class GuestArray {
    static Object get(Object array, int index) {
      return MethodHandles.arrayElementVarHandle(array.getClass()).get(array, index);
    }

    static void set(Object array, int index, Object value) {
      MethodHandles.arrayElementVarHandle(array.getClass()).set(array, index, value);
    }
  }

  @Overlay(value = "java.lang.invoke.MethodHandles", replacesState = true)
  static final class GuestMethodHandles {}

  @Overlay(value = "java.lang.invoke.MethodHandles$Lookup", replacesState = true)
  static final class GuestLookup {}

  @Overlay(value = "java.lang.invoke.MethodType", replacesState = true)
  static final class GuestMethodType {}

  @Overlay(value = "java.lang.invoke.VarHandle", replacesState = true)
  static final class GuestVarHandle {}

  @Overlay(value = "jdk.internal.reflect.Reflection", replacesState = true)
  static final class GuestReflection {}

  @Overlay("sun.reflect.misc.ReflectUtil")
  static final class GuestReflectUtil {
    static void ensureMemberAccess(Class<?> caller, Class<?> owner, Object target, int modifiers) {}
  }
}
