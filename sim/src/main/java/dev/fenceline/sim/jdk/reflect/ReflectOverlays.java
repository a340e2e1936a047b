package dev.fenceline.sim.jdk.reflect;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jdk.loading.LoadingNatives;
import dev.fenceline.sim.jdk.loading.Packages;
import dev.fenceline.sim.jdk.loading.Resources;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import org.jspecify.annotations.Nullable;

/**
 * Reflection is the JDK's own, down to where it would call a member. Access is checked between
 * classes, but every module is open.
 */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
public final class ReflectOverlays {
  private ReflectOverlays() {}

  @Overlay("java.lang.Class")
  static final class GuestClass {
    private native String resolveName(String name);

    @Added
    private Class<?> self() {
      return (Class<?>) (Object) this;
    }

    static @Nullable Class<?> forName(Module module, String name) {
      try {
        Class<?> found = Class.forName(name, false, module.getClassLoader());
        return found.getModule() == module ? found : null;
      } catch (ClassNotFoundException e) {
        return null;
      }
    }

    public @Nullable InputStream getResourceAsStream(String name) {
      return Resources.open(getResource(name));
    }

    public @Nullable URL getResource(String name) {
      return Resources.in(self().getModule(), resolveName(name));
    }

    public @Nullable Package getPackage() {
      return self().isPrimitive() || self().isArray() ? null : Packages.containing(self());
    }

    public ProtectionDomain getProtectionDomain() {
      URL root = self().getClassLoader() == null ? null : Resources.rootOf(self());
      return new ProtectionDomain(
          root == null ? null : new CodeSource(root, (Certificate[]) null), null);
    }

    /** With no cache, which would race. */
    public @Nullable Object newInstance() throws Throwable {
      try {
        return self().getDeclaredConstructor().newInstance();
      } catch (InvocationTargetException e) {
        throw e.getCause();
      } catch (NoSuchMethodException e) {
        throw new InstantiationException(self().getName());
      }
    }
  }

  @Overlay(value = "jdk.internal.reflect.Reflection", replacesState = true)
  static final class GuestReflection {
    static native Class<?> getCallerClass();

    static native void ensureMemberAccess(
        Class<?> caller, Class<?> owner, @Nullable Class<?> target, int modifiers)
        throws IllegalAccessException;
  }

  @Overlay("java.lang.reflect.AccessibleObject")
  static class GuestAccessible {
    boolean override;

    native @Nullable GuestAccessible getRoot();

    /**
     * Returns the JVM's own object for the member, once the caller has been found entitled to it.
     */
    @Added
    Object checkedRoot(@Nullable Object receiver) throws IllegalAccessException {
      Member member = (Member) this;
      Class<?> owner = member.getDeclaringClass();
      boolean hasReceiver =
          !Modifier.isStatic(member.getModifiers()) && !(member instanceof Constructor);
      if (hasReceiver && !owner.isInstance(requireNonNull(receiver))) {
        throw new IllegalArgumentException("object is not an instance of declaring class");
      }
      Class<?> caller = override ? owner : GuestReflection.getCallerClass();
      if (caller != owner && caller.getClassLoader() != null) {
        GuestReflection.ensureMemberAccess(
            caller,
            owner,
            hasReceiver
                ? requireNonNull(receiver).getClass()
                : member instanceof Constructor ? owner : null,
            member.getModifiers());
      }
      return root();
    }

    @Added
    Object root() {
      GuestAccessible root = getRoot();
      return root == null ? this : root;
    }
  }

  public static Object rootOf(Member member) {
    return ((GuestAccessible) member).root();
  }

  @Overlay("java.lang.reflect.Executable")
  static class GuestExecutable extends GuestAccessible {
    private GuestParameter @Nullable [] getParameters0() {
      String[] names = ReflectNatives.parameterNames(root());
      int[] modifiers = ReflectNatives.parameterModifiers(root());
      GuestParameter[] parameters = new GuestParameter[names.length];
      for (int i = 0; i < names.length; i++) {
        parameters[i] = new GuestParameter(names[i], modifiers[i], this, i);
      }
      return names.length == 0 ? null : parameters;
    }

    @Added
    @Nullable Object call(@Nullable Object receiver, @Nullable Object @Nullable [] given)
        throws IllegalAccessException, InvocationTargetException {
      Object root = checkedRoot(receiver);
      Executable self = (Executable) (Object) this;
      Class<?>[] types = self.getParameterTypes();
      if (types.length != (given == null ? 0 : given.length)) {
        throw new IllegalArgumentException("wrong number of arguments");
      }
      int first = self instanceof Method && !Modifier.isStatic(self.getModifiers()) ? 1 : 0;
      @Nullable Object[] arguments = new Object[first + types.length];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] =
            i < first
                ? receiver
                : Boxes.argument(requireNonNull(given)[i - first], types[i - first]);
      }
      if (first == 0) {
        LoadingNatives.initialize(self.getDeclaringClass()); // whose failure is not the member's
      }
      try {
        return ReflectNatives.invoke(root, false, arguments);
      } catch (Throwable thrown) {
        throw new InvocationTargetException(thrown);
      }
    }
  }

  @Overlay("java.lang.reflect.Parameter")
  static final class GuestParameter {
    private GuestParameter(String name, int modifiers, GuestExecutable owner, int index) {}
  }

  @Overlay("java.lang.reflect.Method")
  static final class GuestMethod extends GuestExecutable {
    native Class<?> getReturnType();

    public @Nullable Object invoke(Object receiver, Object[] arguments)
        throws ReflectiveOperationException {
      return Boxes.shown(call(receiver, arguments), getReturnType());
    }
  }

  @Overlay("java.lang.reflect.Constructor")
  static final class GuestConstructor extends GuestExecutable {
    /** The subclass of which it makes instances, as it does for serialization. */
    @Added @Nullable Class<?> subclass;

    native Class<?> getDeclaringClass();

    native GuestConstructor copy();

    public @Nullable Object newInstance(Object[] arguments) throws ReflectiveOperationException {
      if (subclass != null) {
        LoadingNatives.initialize(subclass);
        Object instance = LangNatives.allocate(subclass);
        ReflectNatives.invoke(root(), true, new Object[] {instance});
        return instance;
      } else if (Enum.class.isAssignableFrom(getDeclaringClass())) {
        throw new IllegalArgumentException("an enum's constants cannot be created by reflection");
      } else if (Modifier.isAbstract(getDeclaringClass().getModifiers())) {
        throw new InstantiationException(getDeclaringClass().getName());
      }
      return call(null, arguments);
    }

    @Nullable Object newInstanceWithCaller(
        Object[] arguments, boolean checksAccess, Class<?> caller)
        throws ReflectiveOperationException {
      return newInstance(arguments);
    }
  }

  @Overlay("jdk.internal.reflect.ReflectionFactory")
  static final class GuestReflectionFactory {
    private GuestConstructor generateConstructor(Class<?> subclass, GuestConstructor inherited) {
      GuestConstructor constructor = ((GuestConstructor) inherited.root()).copy();
      constructor.subclass = subclass;
      return constructor;
    }
  }

  @Overlay("java.lang.reflect.RecordComponent")
  static final class GuestRecordComponent {
    native String getName();

    native Class<?> getDeclaringRecord();

    public Method getAccessor() throws NoSuchMethodException {
      return getDeclaringRecord().getDeclaredMethod(getName());
    }
  }

  @Overlay("java.lang.reflect.Field")
  static final class GuestField extends GuestAccessible {
    native int getModifiers();

    native Class<?> getType();

    native boolean isTrustedFinal();

    public @Nullable Object get(Object holder) throws IllegalAccessException {
      return Boxes.shown(load(holder), getType());
    }

    @Added
    private @Nullable Object load(Object holder) throws IllegalAccessException {
      return ReflectNatives.invoke(checkedRoot(holder), false, new Object[] {holder});
    }

    @Added
    private Object load(Object holder, Class<?> type) throws IllegalAccessException {
      return requireNonNull(Boxes.argument(getType().isPrimitive() ? load(holder) : null, type));
    }

    public void set(Object holder, Object given) throws IllegalAccessException {
      Object root = checkedRoot(holder);
      if (Modifier.isFinal(getModifiers()) && (!override || isTrustedFinal())) {
        throw new IllegalAccessException("Can not set " + (Field) (Object) this);
      }
      Object value = Boxes.argument(given, getType());
      ReflectNatives.invoke(
          root,
          true,
          Modifier.isStatic(getModifiers()) ? new Object[] {value} : new Object[] {holder, value});
    }

    public boolean getBoolean(Object holder) throws IllegalAccessException {
      return (Boolean) load(holder, boolean.class);
    }

    public void setBoolean(Object holder, boolean value) throws IllegalAccessException {
      set(holder, value);
    }

    public char getChar(Object holder) throws IllegalAccessException {
      return (Character) load(holder, char.class);
    }

    public void setChar(Object holder, char value) throws IllegalAccessException {
      set(holder, value);
    }

    public byte getByte(Object holder) throws IllegalAccessException {
      return (Byte) load(holder, byte.class);
    }

    public void setByte(Object holder, byte value) throws IllegalAccessException {
      set(holder, value);
    }

    public short getShort(Object holder) throws IllegalAccessException {
      return (Short) load(holder, short.class);
    }

    public void setShort(Object holder, short value) throws IllegalAccessException {
      set(holder, value);
    }

    public int getInt(Object holder) throws IllegalAccessException {
      return (Integer) load(holder, int.class);
    }

    public void setInt(Object holder, int value) throws IllegalAccessException {
      set(holder, value);
    }

    public long getLong(Object holder) throws IllegalAccessException {
      return (Long) load(holder, long.class);
    }

    public void setLong(Object holder, long value) throws IllegalAccessException {
      set(holder, value);
    }

    public float getFloat(Object holder) throws IllegalAccessException {
      return (Float) load(holder, float.class);
    }

    public void setFloat(Object holder, float value) throws IllegalAccessException {
      set(holder, value);
    }

    public double getDouble(Object holder) throws IllegalAccessException {
      return (Double) load(holder, double.class);
    }

    public void setDouble(Object holder, double value) throws IllegalAccessException {
      set(holder, value);
    }
  }
}
