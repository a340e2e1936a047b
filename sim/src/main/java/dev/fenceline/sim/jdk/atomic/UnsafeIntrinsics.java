package dev.fenceline.sim.jdk.atomic;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.Raise;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Both kinds of {@code Unsafe}, for whole fields and runs of elements. Memory outside the heap is
 * an array of bytes, whose id is the upper half of its address.
 */
final class UnsafeIntrinsics {
  private static final int HEADER_BYTES = 16;
  private static final int BYTES_PER_FIELD = 8;

  private UnsafeIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    // Closing a shared arena waits for accesses under way. Here its memory is never freed instead.
    intrinsics
        .in("jdk/internal/misc/ScopedMemoryAccess")
        .add("closeScope0", call -> call.give(true));
    intrinsics
        .in("jdk/internal/misc/Unsafe")
        .add("loadLoadFence", AtomicAccess.fence(Fence.LOAD_LOAD))
        .add("storeStoreFence", AtomicAccess.fence(Fence.STORE_STORE))
        .add("ensureClassInitialized", call -> call.isReady(call.type(1)))
        .add("freeMemory0", UnsafeIntrinsics::free);
    intrinsics.in(RawMemory.class).add("allocate", UnsafeIntrinsics::allocate);
    intrinsics.in("sun/misc/Unsafe").since(23).add("beforeMemoryAccess", Intrinsics.NOTHING);
    for (String unsafe : List.of("jdk/internal/misc/Unsafe", "sun/misc/Unsafe")) {
      intrinsics
          .in(unsafe)
          .add("objectFieldOffset staticFieldOffset", UnsafeIntrinsics::fieldOffset)
          .add(
              "staticFieldBase",
              call -> call.give(call.vm.heap.statics(call.member(1, VmField.class).owner())))
          .add("arrayBaseOffset", call -> call.give(HEADER_BYTES))
          .add(
              "arrayIndexScale",
              call -> call.give(Values.bytes(requireNonNull(call.type(1).component).type)))
          .add("loadFence", AtomicAccess.fence(Fence.ACQUIRE))
          .add("storeFence", AtomicAccess.fence(Fence.RELEASE))
          .add("fullFence", AtomicAccess.fence(Fence.FULL))
          .add(
              "allocateInstance",
              call -> {
                if (call.isReady(call.type(1))) {
                  call.give(call.vm.memory.allocate(call.thread, call.type(1), 0));
                }
              })
          .otherwise(UnsafeIntrinsics::accessFor);
    }
  }

  private static void allocate(Call call) {
    int length = (int) Math.min(call.decisive(0), Integer.MAX_VALUE);
    if (isFromUser(call)) {
      call.insistOn(Bound.FIXED_GARBAGE);
    }
    call.give(
        (long) call.vm.allocate(call.thread, call.vm.classes.of(byte[].class), length).id
            << Integer.SIZE);
  }

  private static boolean isFromUser(Call call) {
    return call.thread.site().asker(type -> type.name.endsWith("/misc/Unsafe")).isUserClass();
  }

  private static Assumption unfreed(HeapObject block) {
    return new Assumption(Speculation.UNFREED_MEMORY, block.birth.site());
  }

  /**
   * Nobody can wait on a block, so that slot is spare. It refers to the block once that is freed.
   */
  private static Address freedFlagOf(HeapObject block) {
    return new Address(block, block.waitSetSlot(), IndexSet.EMPTY);
  }

  private static void free(Call call) {
    if (!isFromUser(call)) {
      return; // the JDK guards its own memory
    }
    HeapObject block = call.vm.heap.blockAt(call.decisive(1));
    if ((int) call.decisive(1) != 0) {
      throw new Raise(InternalError.class, "a free of an address inside a block");
    }
    call.vm.shortcuts.refute(unfreed(block));
    call.vm.memory.modify(
        call.thread,
        freedFlagOf(block),
        Mode.OPAQUE,
        old -> block.id,
        IndexSet.EMPTY,
        (freed, unused) -> {
          if (freed != 0) {
            throw new Raise(InternalError.class, "a second free of the same memory");
          }
        });
  }

  private static void fieldOffset(Call call) {
    VmField field =
        call.count() == 2 ? call.member(1, VmField.class) : call.type(1).field(call.text(2));
    call.give(HEADER_BYTES + (long) BYTES_PER_FIELD * field.slot());
  }

  private static @Nullable Intrinsic accessFor(VmMethod method) {
    AtomicAccess access = AtomicAccess.named(method.node.name);
    if (access == null || method.parameterTypes.length != 2 + access.kind().operands) {
      return null;
    }
    Type type =
        access.kind() == AtomicAccess.Kind.GET ? method.returnType : method.parameterTypes[2];
    return call -> {
      Address address = addressOf(call, type);
      Receiver give = (value, taint) -> call.give(Values.narrow(value, call.result), taint);
      if (call.decisive(1) != 0 || call.vm.shortcuts.take(unfreed(address.object()))) {
        access.perform(call, address, give);
        return;
      }
      call.vm.load(
          call.thread,
          freedFlagOf(address.object()),
          Mode.OPAQUE,
          (freed, unused) -> {
            if (freed != 0) {
              throw new Raise(InternalError.class, "a use of memory that has been freed");
            }
            access.perform(call, address, give);
          });
    };
  }

  private static Address addressOf(Call call, Type type) {
    boolean isOffHeap = call.decisive(1) == 0;
    HeapObject object = isOffHeap ? call.vm.heap.blockAt(call.decisive(2)) : call.object(1);
    long offset = isOffHeap ? (int) call.decisive(2) : call.decisive(2) - HEADER_BYTES;
    int stride =
        object.type.component == null ? BYTES_PER_FIELD : Values.bytes(object.type.component.type);
    int slot = (int) (offset / stride);
    IndexSet taint = call.taint(1).union(call.taint(2));
    boolean isWide =
        object.type.component != null
            && object.type.component.isPrimitive()
            && Values.bytes(type) > stride
            && !Values.isReference(type);
    if (isWide
        && offset >= 0
        && offset % stride == 0
        && offset + Values.bytes(type) <= (long) stride * object.length) {
      return new Address(object, slot, taint, type);
    } else if (offset < 0
        || offset % stride != 0
        || offset / stride >= object.length
        || Values.bytes(object.typeOf(slot)) != Values.bytes(type)
        || Values.isReference(object.typeOf(slot)) != Values.isReference(type)) {
      throw new UnsupportedException(
          "an Unsafe access that is out of bounds, or to a part of a field or an element");
    }
    return new Address(object, slot, taint);
  }
}
