package dev.fenceline.sim.jdk.invoke;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.loading.GuestLoader;
import dev.fenceline.sim.jdk.loading.LoadingNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Finds method handles. */
@Overlay(value = "java.lang.invoke.MethodHandles$Lookup", replacesState = true)
@SuppressWarnings({"UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class GuestLookup {
  native Class<?> lookupClass();

  public Class<?> findClass(String name) throws ClassNotFoundException {
    return LoadingNatives.applicationLoader().loadClass(name);
  }

  public Class<?> accessClass(Class<?> type) {
    return requireNonNull(type);
  }

  public GuestHandle findVirtual(Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    return Handles.findMethod(lookupClass(), Handles.VIRTUAL, owner, name, type);
  }

  public GuestHandle findStatic(Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    return Handles.findMethod(lookupClass(), Handles.STATIC, owner, name, type);
  }

  public GuestHandle findSpecial(Class<?> owner, String name, MethodType type, Class<?> caller)
      throws ReflectiveOperationException {
    requireSubclass(caller, owner);
    return Handles.findMethod(lookupClass(), Handles.SPECIAL, owner, name, type).receiving(caller);
  }

  public GuestHandle findConstructor(Class<?> owner, MethodType type)
      throws ReflectiveOperationException {
    return Handles.findMethod(lookupClass(), Handles.NEW, owner, "<init>", type);
  }

  public GuestHandle bind(Object receiver, String name, MethodType type)
      throws ReflectiveOperationException {
    return findVirtual(receiver.getClass(), name, type).bindTo(receiver);
  }

  public GuestHandle findGetter(Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return Handles.findField(lookupClass(), Handles.GET_FIELD, owner, name, type);
  }

  public GuestHandle findSetter(Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return Handles.findField(lookupClass(), Handles.PUT_FIELD, owner, name, type);
  }

  public GuestHandle findStaticGetter(Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return Handles.findField(lookupClass(), Handles.GET_STATIC, owner, name, type);
  }

  public GuestHandle findStaticSetter(Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return Handles.findField(lookupClass(), Handles.PUT_STATIC, owner, name, type);
  }

  public GuestHandle unreflect(Method method) {
    return Handles.direct(method, false);
  }

  public GuestHandle unreflectSpecial(Method method, Class<?> caller)
      throws IllegalAccessException {
    requireSubclass(caller, method.getDeclaringClass());
    if (Modifier.isStatic(method.getModifiers())) {
      throw new IllegalAccessException(method + " is static");
    }
    return Handles.direct(method, true).receiving(caller);
  }

  /** Only a class itself may pass over an override, but anyone may call a default method. */
  @Added
  private void requireSubclass(Class<?> caller, Class<?> owner) throws IllegalAccessException {
    if (!owner.isAssignableFrom(caller) || (caller != lookupClass() && !owner.isInterface())) {
      throw new IllegalAccessException("no private access to " + caller + " for invokespecial");
    }
  }

  public GuestHandle unreflectConstructor(Constructor<?> constructor) {
    return Handles.direct(constructor, false);
  }

  public GuestHandle unreflectGetter(Field field) {
    return Handles.direct(field, false);
  }

  @SuppressWarnings("deprecation") // it asks for the flag, and not whether access is allowed
  public GuestHandle unreflectSetter(Field field) throws IllegalAccessException {
    int modifiers = field.getModifiers();
    if (Modifier.isFinal(modifiers)
        && (!field.isAccessible()
            || Modifier.isStatic(modifiers)
            || field.getDeclaringClass().isRecord())) {
      throw new IllegalAccessException(field + " is final");
    }
    return Handles.direct(field, true);
  }

  public Class<?> defineClass(byte[] bytes) {
    return GuestLoader.refuseDefinition();
  }

  @Overlay(value = "java.lang.invoke.VarHandle", replacesState = true)
  static final class GuestVarHandle {
    final GuestVarForm vform;

    public GuestVarHandle(GuestVarForm form, boolean isExact) {
      vform = form;
    }
  }

  /** Names the class whose static methods make the accesses of one of the JDK's own handles. */
  @Overlay(value = "java.lang.invoke.VarForm", replacesState = true)
  static final class GuestVarForm {
    final Class<?> implClass;

    public GuestVarForm(Class<?> accesses, Class<?> receiver, Class<?> value, Class<?>[] others) {
      implClass = accesses;
    }

    @Releases(from = 25)
    public GuestVarForm(Class<?> accesses, GuestVarForm typed) {
      implClass = accesses;
    }
  }
}
