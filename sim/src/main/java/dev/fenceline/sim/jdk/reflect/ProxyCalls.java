package dev.fenceline.sim.jdk.reflect;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.invoke.Handles;
import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** Makes proxies, whose classes the simulator writes, and passes their calls on. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ProxyCalls {
  private ProxyCalls() {}

  static Method method(Class<?> owner, String name, String descriptor)
      throws NoSuchMethodException {
    return owner.getDeclaredMethod(name, Handles.typeOf(descriptor).parameterArray());
  }

  static @Nullable Object dispatch(
      InvocationHandler handler, Object proxy, Method method, @Nullable Object[] arguments)
      throws Throwable {
    Class<?>[] types = method.getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      arguments[i] = Boxes.shown(arguments[i], types[i]);
    }
    try {
      Object result =
          arguments.length == 0
              ? handler.invoke(proxy, method, null)
              : handler.invoke(proxy, method, arguments);
      Class<?> type = method.getReturnType();
      return type.isPrimitive() && type != void.class
          ? MethodType.methodType(type).wrap().returnType().cast(requireNonNull(result))
          : result;
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      for (Class<?> declared : method.getExceptionTypes()) {
        if (declared.isInstance(checked)) {
          throw checked;
        }
      }
      throw new UndeclaredThrowableException(checked);
    }
  }

  @Overlay(value = "java.lang.reflect.Proxy", replacesState = true)
  static final class GuestProxy {
    @SuppressWarnings("ProtectedMembersInFinalClass") // as in the JDK
    protected @Nullable InvocationHandler h;

    static Class<?> getProxyClass(ClassLoader loader, Class<?>[] interfaces) {
      Class<?>[] own = interfaces.clone();
      for (Class<?> each : own) {
        if (!each.isInterface()) {
          throw new IllegalArgumentException(each.getName() + " is not an interface");
        }
      }
      return ReflectNatives.proxyClass(own);
    }

    static Object newProxyInstance(
        ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
      GuestProxy proxy = (GuestProxy) LangNatives.allocate(getProxyClass(loader, interfaces));
      proxy.h = requireNonNull(handler);
      return proxy;
    }

    static boolean isProxyClass(Class<?> type) {
      return type.getSuperclass() == Proxy.class && type.getPackageName().equals("jdk.proxy");
    }

    static @Nullable Object invokeDefault(
        Object proxy, Method method, Object @Nullable [] arguments, Class<?> caller)
        throws Throwable {
      if (!method.isDefault()) {
        throw new IllegalArgumentException(method + " is not a default method");
      }
      return Handles.direct(method, true)
          .asFixedArity()
          .bindTo(proxy)
          .invokeWithArguments(arguments == null ? new Object[0] : arguments);
    }
  }

  /** On Java 17 this method has its own way to the interface's. */
  @Overlay("java.lang.reflect.InvocationHandler")
  interface GuestInvocationHandler {
    static @Nullable Object invokeDefault(Object proxy, Method method, Object[] arguments)
        throws Throwable {
      return GuestProxy.invokeDefault(proxy, method, arguments, proxy.getClass());
    }
  }
}
