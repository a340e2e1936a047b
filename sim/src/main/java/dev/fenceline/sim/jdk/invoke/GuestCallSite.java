package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.loading.LoadingNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** A call site is a variable that holds a handle. */
@Overlay(value = "java.lang.invoke.CallSite", replacesState = true)
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class GuestCallSite {
  @Added
  private static final VarHandle TARGET =
      Linkage.field(GuestCallSite.class, "target", GuestHandle.class);

  @Added private final MethodType type;
  GuestHandle target;

  public GuestCallSite(GuestHandle target) {
    this.type = target.type();
    this.target = target;
  }

  public GuestCallSite(MethodType type) {
    this(
        new GuestHandle(
            type,
            arguments -> {
              throw new IllegalStateException("the call site has no target yet");
            }));
  }

  native GuestHandle getTarget();

  public MethodType type() {
    return type;
  }

  void setTargetNormal(GuestHandle next) {
    target = checked(next);
  }

  void setTargetVolatile(GuestHandle next) {
    TARGET.setVolatile(this, checked(next));
  }

  GuestHandle getTargetVolatile() {
    return (GuestHandle) TARGET.getVolatile(this);
  }

  @Added
  private GuestHandle checked(GuestHandle next) {
    if (!next.type().equals(type)) {
      throw new WrongMethodTypeException(next + " should be of type " + type);
    }
    return next;
  }

  GuestHandle makeDynamicInvoker() {
    return new GuestHandle(type, arguments -> getTarget().call(arguments));
  }

  /** For libraries that call it themselves. Such a lambda is a proxy. */
  @Overlay(value = "java.lang.invoke.LambdaMetafactory", replacesState = true)
  static final class GuestMetafactory {
    static CallSite metafactory(
        MethodHandles.Lookup caller,
        String name,
        MethodType factory,
        MethodType erased,
        GuestHandle target,
        MethodType exact) {
      GuestHandle maker =
          new GuestHandle(
              factory,
              captured ->
                  Proxy.newProxyInstance(
                      LoadingNatives.applicationLoader(),
                      new Class<?>[] {factory.returnType()},
                      new Lambda(
                          GuestHandles.insertArguments(target, 0, captured)
                              .asType(exact)
                              .asType(erased))));
      return new ConstantCallSite((MethodHandle) (Object) maker);
    }
  }

  private static final class Lambda implements InvocationHandler {
    private final GuestHandle body;

    Lambda(GuestHandle body) {
      this.body = body;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
        throws Throwable {
      Object[] arguments = given == null ? new Object[0] : given;
      if (method.isDefault()) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      } else if (method.getDeclaringClass() != Object.class) {
        return body.call(arguments);
      }
      return arguments.length == 1 ? (Object) (proxy == arguments[0]) : method.invoke(this);
    }
  }
}
