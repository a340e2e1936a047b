package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.util.concurrent.atomic.AtomicLong;

/** The natives of {@code Object}, {@code System} and their kin. */
final class LangIntrinsics {
  /** How far a thread's clock moves each time that the thread reads it. */
  private static final long TICK_NANOS = 1_000_000;

  private static final long EPOCH_MILLIS = 1_700_000_000_000L;

  private LangIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(Object.class)
        .add("<init>", call -> {})
        .add("getClass", call -> call.giveType(call.object(0).type))
        .add("hashCode", LangIntrinsics::identityHash)
        .add("clone", LangIntrinsics::cloneObject)
        .add("wait(J)V", call -> call.forward(call.vm.guest("WaitSet", "await")))
        .add("notify", call -> call.forward(call.vm.guest("WaitSet", "notifyOne")))
        .add("notifyAll", call -> call.forward(call.vm.guest("WaitSet", "notifyEach")));
    intrinsics
        .in(System.class)
        .add("arraycopy", LangIntrinsics::arrayCopy)
        .add("identityHashCode", LangIntrinsics::identityHash)
        .add("nanoTime", call -> call.give(readClock(call.thread)))
        .add(
            "currentTimeMillis",
            call -> call.give(EPOCH_MILLIS + readClock(call.thread) / TICK_NANOS))
        .add(
            "exit",
            call -> {
              throw new UnsupportedException("System.exit");
            });
    intrinsics
        .in(Runtime.class)
        .add("availableProcessors", call -> call.give(call.vm.options.cpus()))
        .add("gc", Intrinsics.NOTHING);
    intrinsics
        .in(Thread.class)
        .add("yield onSpinWait", call -> call.thread.pauses++)
        .add("holdsLock", call -> call.give(call.thread.holds.containsKey(call.object(0))));
    intrinsics.in(String.class).add("intern", call -> call.giveText(call.text(0)));
    intrinsics.in("java/lang/StringUTF16").add("isBigEndian", Intrinsics.NOTHING);
    intrinsics.in(NullPointerException.class).add("getExtendedNPEMessage", Intrinsics.NOTHING);
    intrinsics.in(Reference.class).add("reachabilityFence", Intrinsics.NOTHING);
    intrinsics.in(AtomicLong.class).add("VMSupportsCS8", call -> call.give(true));
    intrinsics
        .in(Array.class)
        .add("getLength", call -> call.give(call.object(0).length))
        .add(
            "newArray",
            call ->
                call.give(
                    ObjectInstructions.newArray(
                        call.thread, call.vm.classes.arrayOf(call.type(0)), call.integer(1))));
    intrinsics
        .in("jdk/internal/misc/VM")
        .add("getSavedProperty", Intrinsics.NOTHING)
        .add(
            "getNanoTimeAdjustment",
            call ->
                call.give(
                    (EPOCH_MILLIS - 1000 * call.decisive(0)) * TICK_NANOS + readClock(call.thread)))
        .add("isBooted isModuleSystemInited isJavaLangInvokeInited", call -> call.give(true))
        .add("initLevel", call -> call.give(4));
    intrinsics.in("jdk/internal/misc/CDS").otherwise(method -> Intrinsics.NOTHING);
    // What a thread prints in each of a million executions is of no use to anyone.
    intrinsics
        .in(PrintStream.class)
        .add("print println write flush", Intrinsics.NOTHING)
        .add("printf format append", call -> call.give(call.object(0)))
        .add(
            "<init>",
            call -> {
              throw new UnsupportedException("a PrintStream other than System.out and System.err");
            });
  }

  private static long readClock(VmThread thread) {
    thread.clockReadings++;
    if (thread.pauseNanos > 0) {
      thread.pauses++;
      thread.clock += thread.pauseNanos;
    } else {
      thread.clock += TICK_NANOS;
    }
    return thread.clock;
  }

  private static void identityHash(Call call) {
    call.give(call.value(0) == 0 ? 0 : call.vm.heap.get(call.value(0)).birth.identityHash());
  }

  private static void cloneObject(Call call) {
    HeapObject original = call.object(0);
    if (!original.type.isSubtypeOf(call.vm.classes.of(Cloneable.class))) {
      throw new Raise(CloneNotSupportedException.class, original.type.toString());
    }
    HeapObject copy = call.thread.memory.allocate(original.type, original.length);
    call.give(copy.id, IndexSet.EMPTY);
    Sequence.run(
        original.length,
        (slot, done) ->
            copy(
                call.thread,
                new Memory.Address(original, slot, call.taint(0)),
                new Memory.Address(copy, slot, IndexSet.EMPTY),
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
              call.thread,
              new Memory.Address(source, sourceStart + i, call.taint(0).union(call.taint(1))),
              new Memory.Address(target, targetStart + i, call.taint(2).union(call.taint(3))),
              done);
        });
  }

  private static void copy(VmThread thread, Memory.Address from, Memory.Address to, Runnable done) {
    thread.memory.load(
        from,
        Mode.PLAIN,
        (value, taint) -> {
          if (!from.object().type.isSubtypeOf(to.object().type)) {
            ObjectInstructions.checkElement(thread, to.object(), value, taint);
          }
          thread.memory.store(to, Mode.PLAIN, value, taint, done);
        });
  }
}
