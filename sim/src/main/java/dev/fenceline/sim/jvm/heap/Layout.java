package dev.fenceline.sim.jvm.heap;

import static dev.fenceline.sim.jvm.heap.VmFlags.roundUp;
import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/**
 * Gives objects addresses. Fields lie where the running JVM puts them, and each thread's objects
 * follow one another in a region of its own, as they do until the collector first moves them.
 */
public final class Layout {
  private static final int REGION_BITS = 36;
  private static final int PAGE = 4096;

  private final VmFlags flags = VmFlags.ofThisJvm();
  private final Map<VmClass, Shape> shapes = new HashMap<>();
  private final IdentityHashMap<List<VmField>, Slots> slots = new IdentityHashMap<>();
  private final Map<Integer, Long> used = new HashMap<>();

  /** The offset of each field, by slot, and the size of the whole. */
  private record Slots(List<Long> offsets, long size) {}

  Layout() {}

  /** Objects must come in the order of their allocation. */
  void place(HeapObject object) {
    HeapObject.Birth birth = object.birth;
    boolean incidental =
        birth.initializer() != null ? !birth.initializer().isUserClass() : birth.site() == 0;
    int region = birth.thread() >= 0 ? birth.thread() + 2 : incidental ? 0 : 1;
    // The workload starts on a line, so that its fields do not straddle one by accident.
    long offset =
        roundUp(used.getOrDefault(region, 0L), object.nameless ? PAGE : flags.alignment());
    object.address = ((long) region << REGION_BITS) + offset;
    used.put(
        region,
        offset
            + (object.type.component == null
                ? slotsOf(object).size
                : offsetOf(object, object.length, true)));
  }

  /** A monitor lives in its object's header. */
  public long addressOf(HeapObject object, int slot) {
    return object.address
        + (slot >= object.length ? 0 : offsetOf(object, slot, object.type.component != null));
  }

  private long offsetOf(HeapObject object, int slot, boolean inArray) {
    if (!inArray) {
      return slotsOf(object).offsets.get(slot);
    }
    return flags.offsetOfElement(requireNonNull(object.type.component).type, slot);
  }

  private Slots slotsOf(HeapObject object) {
    return slots.computeIfAbsent(object.fields, fields -> measure(object.type, fields));
  }

  /** Statics, and the fields that only the simulator has, go one after the other. */
  @SuppressWarnings("ReferenceEquality") // the list itself tells an instance from the statics
  private Slots measure(VmClass type, List<VmField> fields) {
    Shape real = shapeOf(fields == type.instanceFields ? type : null);
    long size = real.size();
    List<Long> offsets = new ArrayList<>();
    for (VmField field : fields) {
      Long offset = real.offsetOf(field.owner().name, field.name());
      if (offset == null) {
        long bytes = flags.bytesOf(field.type());
        offset = roundUp(size, bytes);
        size = offset + bytes;
      }
      offsets.add(offset);
    }
    return new Slots(offsets, size);
  }

  private Shape shapeOf(@Nullable VmClass type) {
    if (type == null) {
      return new Shape(flags);
    }
    Shape shape = shapes.get(type);
    if (shape == null) {
      Optional<ClassNode> inJdk = ClassFiles.asInTheJdk(type.name);
      shape =
          shapeOf(type.superclass)
              .extendedBy(inJdk.or(type::node).orElseThrow(), inJdk.isPresent());
      shapes.put(type, shape);
    }
    return shape;
  }
}
