package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jdk.thread.WaitSet;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.ObjectInstructions;
import dev.fenceline.sim.jvm.interpreter.Raise;
import dev.fenceline.sim.jvm.interpreter.Sequence;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The natives of {@code Object}, {@code System} and their kin. */
final class LangIntrinsics {

  private LangIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(LangNatives.class)
        .add("restore", LangIntrinsics::restore)
        .add("noteCollectable", call -> call.insistOn(Bound.NO_COLLECTOR))
        .add("allocate", call -> call.give(call.vm.allocate(call.thread, call.type(0), 0)))
        .add(
            "unsupported",
            call -> {
              throw new UnsupportedException(call.text(0), call.text(1));
            });
    intrinsics
        .in(Object.class)
        .add("getClass", call -> call.giveType(call.object(0).type))
        .add("hashCode", LangIntrinsics::identityHash)
        .add("clone", LangIntrinsics::cloneObject)
        .add("wait(J)V", call -> call.forward(call.vm.classes.guest(WaitSet.class, "await")))
        .add("notify", call -> call.forward(call.vm.classes.guest(WaitSet.class, "notifyOne")))
        .add("notifyAll", call -> call.forward(call.vm.classes.guest(WaitSet.class, "notifyEach")));
    intrinsics
        .in(System.class)
        .add("arraycopy", LangIntrinsics::arrayCopy)
        .add("identityHashCode", LangIntrinsics::identityHash)
        .add(
            "exit",
            call -> {
              throw new UnsupportedException("System.exit", "Throw an exception or return instead");
            });
    intrinsics
        .in(Runtime.class)
        .add("availableProcessors", LangIntrinsics::availableProcessors)
        .add("gc", call -> call.insistOn(Bound.NO_COLLECTOR));

    // The order of the JDK's immutable sets and maps is salted anew in each run.
    for (String salted : List.of("Set12$1", "SetN$SetNIterator", "MapN$MapNIterator")) {
      intrinsics
          .in("java/util/ImmutableCollections$" + salted)
          .otherwise(LangIntrinsics::leaningOnFixedOrder);
    }

    intrinsics.in(NullPointerException.class).add("getExtendedNPEMessage", Intrinsics.NOTHING);
    intrinsics.in(Reference.class).add("reachabilityFence", Intrinsics.NOTHING);
    intrinsics.in(AtomicLong.class).between(17, 21).add("VMSupportsCS8", call -> call.give(true));
    intrinsics
        .in(Array.class)
        .add("getLength", LangIntrinsics::arrayLength)
        .add(
            "newArray",
            call -> {
              if (call.type(0).type.equals(Type.VOID_TYPE) && call.integer(1) >= 0) {
                throw new Raise(IllegalArgumentException.class, null);
              }
              call.give(
                  ObjectInstructions.newArray(
                      call.vm,
                      call.thread,
                      call.vm.classes.arrayOf(call.type(0)),
                      call.integer(1)));
            });
    intrinsics
        .in("jdk/internal/misc/VM")
        .add("initialize getSavedProperty", Intrinsics.NOTHING)
        .add("isBooted isModuleSystemInited", call -> call.give(true))
        .add("initLevel", call -> call.give(4))
        .since(21)
        .add("isJavaLangInvokeInited", call -> call.give(true));
    intrinsics
        .in("jdk/internal/misc/PreviewFeatures")
        .since(21)
        .add("isPreviewEnabled", call -> call.give(false));
    intrinsics
        .in("jdk/internal/vm/ContinuationSupport")
        .since(21)
        .add("isSupported0", call -> call.give(false));
    intrinsics.in("jdk/internal/misc/CDS").otherwise(method -> Intrinsics.NOTHING);
  }

  private static @Nullable Intrinsic leaningOnFixedOrder(VmMethod method) {
    if (!method.isConstructor()) {
      return null;
    }
    return call -> {
      call.insistOn(Bound.FIXED_HASHES);
      call.forward(method);
    };
  }

  private static void restore(Call call) {
    Address field =
        new Address(call.object(1), call.type(0).field(call.text(2)).slot(), call.taint(1));
    call.vm.store(call.thread, field, Mode.PLAIN, call.value(3), call.taint(3), () -> {});
  }

  private static void arrayLength(Call call) {
    if (call.object(0).type.component == null) {
      throw new Raise(IllegalArgumentException.class, "Argument is not an array");
    }
    call.give(call.object(0).length);
  }

  private static void availableProcessors(Call call) {
    if (call.isFromUser()) {
      call.insistOn(Bound.FIXED_CPUS);
    }
    call.give(call.vm.cpus);
  }

  private static void identityHash(Call call) {
    call.insistOn(Bound.FIXED_HASHES);
    if (call.value(0) == 0) {
      call.give(0);
      return;
    }
    HeapObject.Birth birth = call.vm.heap.get(call.value(0)).birth;
    call.vm.lives.symmetry.toldApart(birth.thread());
    call.give(birth.identityHash());
  }

  private static void cloneObject(Call call) {
    HeapObject original = call.object(0);
    if (!original.type.isSubtypeOf(call.vm.classes.of(Cloneable.class))) {
      throw new Raise(CloneNotSupportedException.class, original.type.toString());
    }
    HeapObject copy = call.vm.memory.allocate(call.thread, original.type, original.length);
    call.give(copy.id, IndexSet.EMPTY);
    Sequence.run(
        original.length,
        (slot, done) ->
            copy(
                call,
                new Address(original, slot, call.taint(0)),
                new Address(copy, slot, IndexSet.EMPTY),
                done));
  }

  private static void arrayCopy(Call call) {
    HeapObject source = call.object(0);
    HeapObject target = call.object(2);
    VmClass from = source.type.component;
    VmClass to = target.type.component;
    if (from == null || to == null || ((from.isPrimitive() || to.isPrimitive()) && from != to)) {
      throw new Raise(
          ArrayStoreException.class,
          "arraycopy: cannot copy " + source.type + " into " + target.type);
    }
    int sourceStart = call.integer(1);
    int targetStart = call.integer(3);
    int length = call.integer(4);
    if ((sourceStart | targetStart | length) < 0
        || length > source.length - sourceStart
        || length > target.length - targetStart) {
      throw new Raise(ArrayIndexOutOfBoundsException.class, "arraycopy: range out of bounds");
    }
    boolean backwards = source == target && sourceStart < targetStart;
    Sequence.run(
        length,
        (step, done) -> {
          int i = backwards ? length - 1 - step : step;
          copy(
              call,
              new Address(source, sourceStart + i, call.taint(0).union(call.taint(1))),
              new Address(target, targetStart + i, call.taint(2).union(call.taint(3))),
              done);
        });
  }

  private static void copy(Call call, Address from, Address to, Runnable done) {
    call.vm.load(
        call.thread,
        from,
        Mode.PLAIN,
        (value, taint) -> {
          if (!from.object().type.isSubtypeOf(to.object().type)) {
            ObjectInstructions.checkElement(call.vm.heap, call.thread, to.object(), value, taint);
          }
          call.vm.store(call.thread, to, Mode.PLAIN, value, taint, done);
        });
  }
}
