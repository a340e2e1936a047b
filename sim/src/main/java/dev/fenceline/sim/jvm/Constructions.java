package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Location;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the constructors that a thread is in. Java freezes an object's final fields as its
 * constructor ends, but promises nothing of them if the object got out before that.
 */
final class Constructions {
  private final VmThread thread;

  /** Objects under construction to which a reference has been stored somewhere. */
  private final Set<HeapObject> referenced = new HashSet<>();

  Constructions(VmThread thread) {
    this.thread = thread;
  }

  void onSharedStore(SlotLocation location) {
    Frame frame = thread.frame();
    if (location.isFinal() && frame.constructed == location.object.id) {
      Stream<Location> halves =
          Stream.concat(Stream.of(location), Stream.ofNullable(location.highHalf));
      frame.finals = Stream.concat(frame.finals.stream(), halves).toList();
    }
  }

  /** {@code holder} is null if no other thread can read the slot. */
  void onReferenceStored(HeapObject target, @Nullable HeapObject holder) {
    if (target.birth.thread() != thread.number) {
      return;
    }
    forEachConstructor(
        (frame, object) -> {
          if (object == target) {
            referenced.add(object);
          }
          if (holder != null && !isAsYoung(holder, object) && isAsYoung(target, object)) {
            frame.leaked |= referenced.contains(object);
          }
        });
  }

  void onThreadStarted(HeapObject started) {
    forEachConstructor(
        (frame, object) -> frame.leaked |= object == started || referenced.contains(object));
  }

  private void forEachConstructor(BiConsumer<Frame, HeapObject> action) {
    for (Frame frame = thread.frame(); frame != null; frame = frame.caller) {
      if (frame.constructed != 0) {
        action.accept(frame, thread.vm.heap.get(frame.constructed));
      }
    }
  }

  private static boolean isAsYoung(HeapObject other, HeapObject object) {
    return other.birth.thread() == object.birth.thread()
        && other.birth.ordinal() >= object.birth.ordinal();
  }
}
