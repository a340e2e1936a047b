package dev.fenceline.sim.jvm.guest;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reflection, with no access checks. Look-ups themselves are intrinsics. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ReflectOverlays {
  private ReflectOverlays() {}

  @Overlay(value = "java.lang.Class", replacesState = true)
  static final class GuestClass {
    private native String resolveName(String name);

    public @Nullable InputStream getResourceAsStream(String name) {
      return Vm.applicationLoader().getResourceAsStream(resolveName(name));
    }

    public @Nullable URL getResource(String name) {
      return Vm.applicationLoader().getResource(resolveName(name));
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

    native Class<?> getType();

    public void set(Object holder, Object given) {
      Object value = getType().isPrimitive() ? widened(given, getType()) : given;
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
      return (Boolean) widened(get(holder), boolean.class);
    }

    public void setBoolean(Object holder, boolean value) {
      set(holder, value);
    }

    public char getChar(Object holder) {
      return (Character) widened(get(holder), char.class);
    }

    public void setChar(Object holder, char value) {
      set(holder, value);
    }

    public byte getByte(Object holder) {
      return (Byte) widened(get(holder), byte.class);
    }

    public void setByte(Object holder, byte value) {
      set(holder, value);
    }

    public short getShort(Object holder) {
      return (Short) widened(get(holder), short.class);
    }

    public void setShort(Object holder, short value) {
      set(holder, value);
    }

    public int getInt(Object holder) {
      return (Integer) widened(get(holder), int.class);
    }

    public void setInt(Object holder, int value) {
      set(holder, value);
    }

    public long getLong(Object holder) {
      return (Long) widened(get(holder), long.class);
    }

    public void setLong(Object holder, long value) {
      set(holder, value);
    }

    public float getFloat(Object holder) {
      return (Float) widened(get(holder), float.class);
    }

    public void setFloat(Object holder, float value) {
      set(holder, value);
    }

    public double getDouble(Object holder) {
      return (Double) widened(get(holder), double.class);
    }

    public void setDouble(Object holder, double value) {
      set(holder, value);
    }
  }

  /** Converts a box as reflection does: only ever to a wider type. */
  static Object widened(Object box, Class<?> type) {
    if (box instanceof Boolean
        ? type == boolean.class
        : box instanceof Character && type == char.class) {
      return box;
    }
    Object number = box instanceof Character character ? (Object) (int) character : box;
    List<Class<?>> boxes =
        List.of(Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);
    int rank =
        List.<Class<?>>of(byte.class, short.class, int.class, long.class, float.class, double.class)
            .indexOf(type);
    if (!(number instanceof Number value)
        || !boxes.subList(0, rank + 1).contains(value.getClass())) {
      throw new IllegalArgumentException("cannot convert " + box + " to " + type);
    }
    Object[] byRank = {
      value.byteValue(),
      value.shortValue(),
      value.intValue(),
      value.longValue(),
      value.floatValue(),
      value.doubleValue()
    };
    return byRank[rank];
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
  static final class GuestLookup {
    public Class<?> findClass(String name) throws ClassNotFoundException {
      return Vm.applicationLoader().loadClass(name);
    }
  }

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
