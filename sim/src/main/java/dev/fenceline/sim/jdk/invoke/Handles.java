package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.jdk.loading.LoadingNatives;
import dev.fenceline.sim.jdk.reflect.ReflectNatives;
import dev.fenceline.sim.jdk.reflect.ReflectOverlays;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the handles that refer straight to a member, and serves the code that calls and loads
 * handles.
 */
public final class Handles {
  // Kinds of handle, as class files number them.
  static final int GET_FIELD = 1;
  static final int GET_STATIC = 2;
  static final int PUT_FIELD = 3;
  static final int PUT_STATIC = 4;
  static final int VIRTUAL = 5;
  static final int STATIC = 6;
  static final int SPECIAL = 7;
  static final int NEW = 8;

  private Handles() {}

  public static MethodType typeOf(String descriptor) {
    return MethodType.fromMethodDescriptorString(descriptor, LoadingNatives.applicationLoader());
  }

  static @Nullable Object invokeExact(
      GuestHandle handle, String descriptor, @Nullable Object[] arguments) throws Throwable {
    MethodType site = typeOf(descriptor);
    if (!handle.type().equals(site)) {
      throw new WrongMethodTypeException("expected " + handle.type() + " but found " + site);
    }
    return handle.call(arguments);
  }

  static @Nullable Object invoke(
      GuestHandle handle, String descriptor, @Nullable Object[] arguments) throws Throwable {
    return handle.asType(typeOf(descriptor)).call(arguments);
  }

  static Object resolve(int kind, Class<?> owner, String name, String descriptor)
      throws ReflectiveOperationException {
    MethodType type = typeOf(descriptor);
    return kind > PUT_STATIC
        ? findMethod(Handles.class, kind, owner, name, type)
        : findField(
            Handles.class,
            kind,
            owner,
            name,
            kind < PUT_FIELD ? type.returnType() : type.parameterType(0));
  }

  /** The arguments begin with the type of the site or the constant. */
  static @Nullable Object bootstrap(
      Object method, Class<?> caller, String name, Object[] arguments) {
    try {
      return ((GuestHandle) method)
          .invokeWithArguments(
              GuestHandle.spliced(arguments, 0, 0, InvokeNatives.lookupIn(caller), name));
    } catch (Error error) {
      throw error;
    } catch (Throwable thrown) {
      throw new BootstrapMethodError(thrown);
    }
  }

  static GuestHandle findMethod(
      Class<?> asker, int kind, Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    Executable method = ReflectNatives.findMethod(owner, name, type.toMethodDescriptorString());
    if (method == null) {
      throw new NoSuchMethodException("no such method: " + owner.getName() + "." + name + type);
    }
    InvokeNatives.requireAccess(asker, method);
    requireStatic(method, kind == STATIC);
    GuestHandle handle = direct(method, kind == SPECIAL);
    return kind == STATIC || kind == NEW ? handle : handle.receiving(owner);
  }

  static GuestHandle findField(Class<?> asker, int kind, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    Field field = ReflectNatives.findField(owner, name);
    if (field == null || field.getType() != type) {
      throw new NoSuchFieldException("no such field: " + owner.getName() + "." + name);
    }
    boolean isStatic = kind == GET_STATIC || kind == PUT_STATIC;
    InvokeNatives.requireAccess(asker, field);
    requireStatic(field, isStatic);
    if (kind >= PUT_FIELD && Modifier.isFinal(field.getModifiers())) {
      throw new IllegalAccessException(field + " is final");
    }
    GuestHandle handle = direct(field, kind >= PUT_FIELD);
    return isStatic ? handle : handle.receiving(owner);
  }

  private static void requireStatic(Member member, boolean wanted) throws IllegalAccessException {
    if (Modifier.isStatic(member.getModifiers()) != wanted) {
      throw new IllegalAccessException(member + (wanted ? " is not static" : " is static"));
    }
  }

  public static GuestHandle direct(Executable method, boolean isSpecial) {
    Class<?> result =
        method instanceof Method returning ? returning.getReturnType() : method.getDeclaringClass();
    return direct(method, isSpecial, MethodType.methodType(result, method.getParameterTypes()))
        .withVarargs(method.isVarArgs());
  }

  public static GuestHandle direct(Field field, boolean stores) {
    return direct(
        field,
        stores,
        stores
            ? MethodType.methodType(void.class, field.getType())
            : MethodType.methodType(field.getType()));
  }

  private static GuestHandle direct(Member member, boolean isVariant, MethodType declared) {
    Object root = ReflectOverlays.rootOf(member);
    if (member instanceof Constructor
        && Modifier.isAbstract(member.getDeclaringClass().getModifiers())) {
      return new GuestHandle(
          declared,
          arguments -> {
            throw new InstantiationException(member.getName());
          });
    }
    boolean hasReceiver =
        !Modifier.isStatic(member.getModifiers()) && !(member instanceof Constructor);
    return new GuestHandle(
        hasReceiver ? declared.insertParameterTypes(0, member.getDeclaringClass()) : declared,
        arguments -> ReflectNatives.invoke(root, isVariant, arguments));
  }

  static List<Class<?>> coordinatesOf(VarHandle handle) {
    return List.of(InvokeNatives.coordinates(handle));
  }
}
