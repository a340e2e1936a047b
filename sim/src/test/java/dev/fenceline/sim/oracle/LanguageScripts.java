package dev.fenceline.sim.oracle;

import static dev.fenceline.sim.oracle.Rendering.ending;
import static dev.fenceline.sim.oracle.Rendering.lines;
import static dev.fenceline.sim.oracle.Rendering.resultOf;
import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.io.Serializable;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.VarHandle;
import java.lang.invoke.VolatileCallSite;
import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.AccessController;
import java.security.Permission;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Uses of java.lang that take more than one call. */
@SuppressWarnings({
  "removal",
  "deprecation",
  "ReferenceEquality",
  "ReturnValueIgnored",
  "ReachabilityFenceUsage",
  "ClassNewInstance",
  "UnnecessaryStringBuilder"
})
final class LanguageScripts {
  private LanguageScripts() {}

  public static String anObjectKeepsItsIdentity() throws Exception {
    Object object = new Object();
    int[] original = {1, 2};
    return lines(
        object.hashCode() == System.identityHashCode(object),
        System.identityHashCode(null),
        original.clone(),
        original.clone() == original,
        new ArrayList<>(List.of(1)).clone(),
        new StringBuilder("a").append('b').toString().intern() == "ab",
        Exhibit.Colour.valueOf("RED").hashCode() == Exhibit.Colour.RED.hashCode(),
        resultOf(() -> Exhibit.Colour.valueOf("BLUE")),
        resultOf(() -> Exhibit.Colour.valueOf(null)));
  }

  public static String aStackShowsItsCallers() {
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    List<String> names = new ArrayList<>();
    walker.forEach(frame -> names.add(frame.getMethodName()));
    Supplier<Class<?>> caller = () -> walker.getCallerClass();
    StackTraceElement top = new Throwable().getStackTrace()[0];
    return lines(
        names.get(0),
        caller.get(),
        walker.walk(frames -> frames.findFirst().orElseThrow().getDeclaringClass()),
        top.getMethodName(),
        top.getLineNumber(),
        top.getFileName(),
        Thread.currentThread().getStackTrace()[1].getMethodName(),
        ending(new NullPointerException()::getMessage),
        Exhibit.Pair.class.getCanonicalName());
  }

  public static String aReferenceIsClearedOrEnqueuedByHand() throws Exception {
    ReferenceQueue<String> queue = new ReferenceQueue<>();
    Reference<String> weak = new WeakReference<>("weak", queue);
    Reference<String> soft = new SoftReference<>("soft");
    List<Object> cleaned = new ArrayList<>();
    Cleaner.Cleanable cleanable = Cleaner.create().register(queue, () -> cleaned.add("once"));
    cleanable.clean();
    cleanable.clean();
    String seen =
        lines(
            weak.get(),
            weak.refersTo("weak"),
            weak.enqueue(),
            weak.enqueue(),
            weak.get(),
            queue.poll() == weak,
            queue.remove(1),
            soft.get(),
            ending(soft::clear),
            soft.get(),
            soft.enqueue(),
            new PhantomReference<>("phantom", queue).get(),
            cleaned,
            ending(() -> Cleaner.create(Thread::new)));
    Reference.reachabilityFence(queue);
    return seen;
  }

  public static String annotationsAndGenericsAreRead() throws Exception {
    Exhibit.Mark mark = Exhibit.class.getAnnotation(Exhibit.Mark.class);
    RecordComponent right = Exhibit.Pair.class.getRecordComponents()[1];
    Parameter parameter = Exhibit.class.getDeclaredMethod("twice", int.class).getParameters()[0];
    return lines(
        Exhibit.class.getDeclaredConstructor().newInstance().wide,
        Exhibit.class.newInstance().wide,
        mark.number(),
        mark.wide(),
        mark.real(),
        mark.precise(),
        right.getAccessor(),
        right.getGenericType().toString(),
        Arrays.toString(Exhibit.Shape.class.getGenericInterfaces()),
        Arrays.toString(Exhibit.Shape.class.getTypeParameters()),
        parameter.toString(),
        Exhibit.Shape.class.getPermittedSubclasses());
  }

  public static String aProxyCallsItsHandler() {
    ClassLoader loader = Exhibit.class.getClassLoader();
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.getName();
    Exhibit.Open open =
        (Exhibit.Open) Proxy.newProxyInstance(loader, new Class<?>[] {Exhibit.Open.class}, handler);
    return lines(
        open.describe(),
        open.toString(),
        resultOf(() -> open.compare(1, 2)),
        Proxy.isProxyClass(open.getClass()),
        Proxy.getProxyClass(loader, Exhibit.Open.class) == open.getClass(),
        Proxy.getInvocationHandler(open) == handler,
        resultOf(() -> Proxy.newProxyInstance(loader, new Class<?>[] {String.class}, handler)));
  }

  public static String aCallSiteIsRetargeted() throws Throwable {
    MethodHandle one = MethodHandles.constant(int.class, 1);
    List<Object> seen = new ArrayList<>();
    for (CallSite site :
        List.of(
            new MutableCallSite(one),
            new VolatileCallSite(one),
            new ConstantCallSite(one),
            new MutableCallSite(one.type()))) {
      MethodHandle invoker = site.dynamicInvoker();
      seen.add(
          lines(
              invoker,
              ending(() -> site.setTarget(MethodHandles.constant(int.class, 2))),
              invoker,
              site.getTarget(),
              ending(() -> site.setTarget(MethodHandles.zero(long.class))),
              site.type()));
    }
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodType type = methodType(int.class, int.class);
    CallSite factory =
        LambdaMetafactory.metafactory(
            lookup,
            "applyAsInt",
            methodType(IntUnaryOperator.class),
            type,
            lookup.findStatic(Exhibit.class, "twice", type),
            type);
    return lines(seen, ((IntUnaryOperator) factory.getTarget().invoke()).applyAsInt(4));
  }

  public static String aVarHandleChecksItsTypes() throws Exception {
    VarHandle count = MethodHandles.lookup().findVarHandle(Exhibit.class, "count", int.class);
    VarHandle fixed = MethodHandles.lookup().findVarHandle(Exhibit.class, "fixed", int.class);
    VarHandle texts = MethodHandles.arrayElementVarHandle(Object[].class);
    VarHandle exact = count.withInvokeExactBehavior();
    Exhibit it = new Exhibit();
    VarHandle.acquireFence();
    VarHandle.releaseFence();
    VarHandle.loadLoadFence();
    VarHandle.storeStoreFence();
    VarHandle.fullFence();
    return lines(
        resultOf(() -> (long) count.get(it)),
        resultOf(() -> (short) count.get(it)),
        ending(() -> count.set(it, 1L)),
        ending(() -> count.set(it, 'a')),
        ending(() -> count.set(it, (Object) "a")),
        ending(() -> count.set("a", 1)),
        ending(() -> count.set((Exhibit) null, 1)),
        ending(() -> count.set(it)),
        ending(() -> fixed.set(it, 1)),
        ending(() -> texts.set(new String[1], 0, 1)),
        ending(() -> texts.set(new String[1], 1, "a")),
        resultOf(() -> (long) exact.get(it)),
        resultOf(() -> (long) exact.withInvokeBehavior().get(it)),
        exact.hasInvokeExactBehavior());
  }

  public static String buffersCopyAndSwapInBulk() {
    ByteBuffer direct = ByteBuffer.allocateDirect(64);
    long[] longs = new long[5];
    short[] shorts = new short[9];
    direct.asIntBuffer().put(new int[] {1, -2, 3, -4, 5, -6, 7, -8, 9, 10});
    direct.asLongBuffer().get(longs);
    direct.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(shorts);
    return lines(longs, shorts, direct.position(3).compact());
  }

  public static String exceptionsAndLambdasAreSerialized() throws Exception {
    Throwable copy =
        (Throwable) LockScripts.copyOf(new IllegalStateException("outer", new Error("inner")));
    Supplier<?> lambda =
        (Supplier<?>) LockScripts.copyOf((Supplier<String> & Serializable) () -> "lambda");
    return lines(
        copy.toString(),
        copy.getCause().toString(),
        copy.getStackTrace()[0].getMethodName(),
        lambda.get(),
        ((Exhibit) LockScripts.copyOf(new Exhibit())).wide);
  }

  public static String privilegedActionsJustRun() {
    PrivilegedAction<String> plain = () -> "plain";
    PrivilegedExceptionAction<String> failing =
        () -> {
          throw new IOException();
        };
    return lines(
        AccessController.doPrivileged(plain),
        AccessController.doPrivileged(plain, AccessController.getContext()),
        AccessController.doPrivileged(plain, null, new Permission[0]),
        resultOf(() -> AccessController.doPrivileged(failing)),
        resultOf(() -> AccessController.doPrivileged(failing, null)),
        resultOf(() -> AccessController.doPrivileged(failing, null, new Permission[0])),
        System.getSecurityManager());
  }

  public static String loadersAndModulesAreInPlace() throws Exception {
    ClassLoader own = Exhibit.class.getClassLoader();
    ClassLoader child =
        new ClassLoader() {
          {
            registerAsParallelCapable();
            findLoadedClass("absent");
            getClassLoadingLock("absent");
          }
        };
    Module base = String.class.getModule();
    Module unnamed = own.getUnnamedModule();
    String file = "dev/fenceline/sim/oracle/not-compared.txt";
    return lines(
        child.loadClass(Exhibit.class.getName()),
        resultOf(() -> child.loadClass("absent")),
        resultOf(() -> ClassLoader.getPlatformClassLoader().loadClass(Exhibit.class.getName())),
        Class.forName(base, "java.util.List"),
        ClassLoader.getSystemClassLoader() == own,
        own.getResource(file).toString(),
        Collections.list(own.getResources(file)).size(),
        own.getResourceAsStream(file).read(),
        own.getResource(file).openStream().read(),
        Test.class.getResource("Test.class").openStream().read(),
        String.class.getResource("String.class").openStream().read(),
        base.getResourceAsStream("java/lang/String.class").read(),
        base.getName(),
        base.getClassLoader(),
        base.isExported("java.lang"),
        base.isExported("java.lang", unnamed),
        unnamed.isOpen("any"),
        unnamed.canRead(base),
        unnamed.canUse(Runnable.class),
        unnamed.getDescriptor(),
        base.getLayer() == ModuleLayer.boot(),
        ModuleLayer.boot().findModule("java.base").isPresent(),
        ModuleLayer.boot().modules().contains(base),
        ServiceLoader.load(Runnable.class).findFirst(),
        ending(() -> unnamed.addReads(base)),
        ending(() -> unnamed.addUses(Runnable.class)));
  }
}
