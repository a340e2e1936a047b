package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import java.util.Objects;
import java.util.stream.Stream;

/** Stack traces. A backtrace is a call site, and becomes elements only when somebody asks. */
final class StackIntrinsics {
  /** As many as HotSpot keeps. */
  private static final int MOST_FRAMES = 1024;

  private StackIntrinsics() {}

  private record Element(CallSite site) {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(StackTraceElement.class)
        .usesFields("declaringClass methodName fileName lineNumber");
    intrinsics
        .in(LangNatives.class)
        .add("backtrace", StackIntrinsics::backtrace)
        .add("backtraceOf", StackIntrinsics::backtraceOf)
        .add("frames", StackIntrinsics::frames)
        .add("classOf", call -> call.giveType(siteOf(call).method().owner))
        .add("descriptorOf", call -> call.giveText(siteOf(call).method().node.desc));
  }

  private static CallSite siteOf(Call call) {
    return call.object(0).payload(Element.class).site;
  }

  /** The place where an exception is created lies beyond the frames of its own constructors. */
  private static void backtrace(Call call) {
    CallSite site = call.thread.site();
    VmClass throwable = call.vm.classes.of(Throwable.class);
    while (site.caller() != null
        && site.method().owner.isSubtypeOf(throwable)
        && (site.method().isConstructor() || site.method().node.name.equals("fillInStackTrace"))) {
      site = site.caller();
    }
    call.give(call.vm.heap.constant(Object.class, site));
  }

  private static void backtraceOf(Call call) {
    if (call.decisive(0) != call.vm.lives.objectOf(call.thread)) {
      throw new UnsupportedException("the stack trace of another thread");
    }
    call.give(call.vm.heap.constant(Object.class, call.thread.site()));
  }

  /**
   * A method that an overlay has put into one of the JDK's classes is there on a real stack too.
   */
  private static void frames(Call call) {
    Heap heap = call.vm.heap;
    call.giveArray(
        StackTraceElement[].class,
        Stream.iterate(call.object(0).payload(CallSite.class), Objects::nonNull, CallSite::caller)
            .filter(site -> !site.method().owner.isGenerated() && !site.method().owner.isHidden())
            .limit(MOST_FRAMES)
            .mapToLong(
                site ->
                    heap.constant(
                            StackTraceElement.class,
                            new Element(site),
                            element -> describe(heap, element, site))
                        .id));
  }

  private static void describe(Heap heap, HeapObject element, CallSite site) {
    VmMethod method = site.method();
    Heap.set(element, "declaringClass", heap.string(method.owner.toString()).id);
    Heap.set(element, "methodName", heap.string(method.node.name).id);
    Heap.set(element, "fileName", heap.string(method.sourceFile()).id);
    Heap.set(element, "lineNumber", site.line() > 0 && !method.hidden ? site.line() : -1);
  }
}
