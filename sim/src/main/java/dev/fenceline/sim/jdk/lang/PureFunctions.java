package dev.fenceline.sim.jdk.lang;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Functions of numbers and strings alone, which the real JVM computes. */
final class PureFunctions {
  private PureFunctions() {}

  static void addTo(Intrinsics intrinsics) {
    Intrinsic sameBits = call -> call.give(call.value(0));
    intrinsics
        .in(Float.class)
        .add("floatToRawIntBits intBitsToFloat", sameBits)
        .otherwise(conversions(Float.class));
    intrinsics
        .in(Double.class)
        .add("doubleToRawLongBits longBitsToDouble", sameBits)
        .otherwise(conversions(Double.class));
    intrinsics.in(Integer.class).otherwise(conversions(Integer.class));
    intrinsics.in(Long.class).otherwise(conversions(Long.class));
    intrinsics
        .in(StrictMath.class)
        .otherwise(
            method -> method.node.name.equals("random") ? null : onHost(StrictMath.class, method));
    intrinsics
        .in(System.class)
        .otherwise(
            method -> method.node.name.equals("getenv") ? onHost(System.class, method) : null);

    // The JDK writes digits with wide Unsafe stores, which are not to whole elements.
    intrinsics
        .in("java/lang/AbstractStringBuilder")
        .add(
            "append(I)Ljava/lang/AbstractStringBuilder; append(J)Ljava/lang/AbstractStringBuilder;",
            call -> {
              HeapObject builder = call.object(0);
              VmMethod append =
                  call.vm
                      .classes
                      .named("java/lang/AbstractStringBuilder")
                      .method("append(Ljava/lang/String;)Ljava/lang/AbstractStringBuilder;");
              call.thread.call(
                  append, builder.id, call.vm.heap.string(Long.toString(call.decisive(1))).id);
            });
  }

  private static Function<VmMethod, @Nullable Intrinsic> conversions(Class<?> owner) {
    return method ->
        method.node.name.matches("toString|toHexString|parse(Float|Double)")
            ? onHost(owner, method)
            : null;
  }

  /** Returns null unless the method is public, static, and of primitives and strings. */
  private static @Nullable Intrinsic onHost(Class<?> owner, VmMethod method) {
    return Stream.of(owner.getMethods())
        .filter(host -> Modifier.isStatic(host.getModifiers()))
        .filter(host -> method.signature.equals(host.getName() + Type.getMethodDescriptor(host)))
        .filter(
            host ->
                isSimple(host.getReturnType())
                    && Stream.of(host.getParameterTypes()).allMatch(PureFunctions::isSimple))
        .findFirst()
        .<Intrinsic>map(host -> call -> invoke(host, call))
        .orElse(null);
  }

  private static boolean isSimple(Class<?> type) {
    return type.isPrimitive() || type == String.class;
  }

  private static void invoke(Method host, Call call) {
    @Nullable Object[] arguments = new Object[call.count()];
    for (int i = 0; i < arguments.length; i++) {
      if (!Values.isReference(call.parameters[i])) {
        arguments[i] = Values.box(call.decisive(i), call.parameters[i]);
      } else if (call.decisive(i) != 0) {
        arguments[i] = call.text(i);
      }
    }
    try {
      Object result = host.invoke(null, arguments);
      if (result instanceof String text && host.getDeclaringClass() != System.class) {
        call.giveFreshText(text);
      } else {
        call.give(result == null ? 0 : call.vm.heap.valueOf(result));
      }
    } catch (InvocationTargetException e) {
      Throwable cause = requireNonNull(e.getCause());
      throw new Raise(cause.getClass(), cause.getMessage());
    } catch (IllegalAccessException e) {
      throw new LinkageError(host + " is public", e);
    }
  }
}
