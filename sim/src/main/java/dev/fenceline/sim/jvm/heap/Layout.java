package dev.fenceline.sim.jvm.heap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;
import org.openjdk.jol.vm.VM;
import org.openjdk.jol.vm.VirtualMachine;

/**
 * Gives objects addresses. Fields lie where the running JVM puts them, and each thread's objects
 * follow one another in a region of its own, as they do until the collector first moves them.
 */
public final class Layout {
  private static final int REGION_BITS = 36;
  private static final int PAGE = 4096;
  private static final VirtualMachine HOST = startJol();

  private final ClassLoader loader;
  private final IdentityHashMap<List<VmField>, Shape> shapes = new IdentityHashMap<>();
  private final Map<Integer, Long> used = new HashMap<>();

  /** The offset of each field, by slot, and the size of the whole. */
  private record Shape(List<Long> offsets, long size) {}

  /** {@code loader} loads the program's classes on the real JVM, where none of them runs. */
  Layout(ClassLoader loader) {
    this.loader = loader;
  }

  /** JOL would try to attach an agent, which offsets do not need. */
  private static VirtualMachine startJol() {
    Stream.of("skipDynamicAttach", "skipHotspotSAAttach", "magicFieldOffset")
        .forEach(option -> System.setProperty("jol." + option, "true"));
    return quietly(VM::current);
  }

  /** JOL warns of that on standard output, and of each {@code @Contended} on standard error. */
  private static synchronized <T> T quietly(Supplier<T> call) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    try {
      return call.get();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Objects must come in the order of their allocation. */
  void place(HeapObject object) {
    HeapObject.Birth birth = object.birth;
    boolean incidental =
        birth.initializer() != null ? !birth.initializer().isUserClass() : birth.site() == 0;
    int region = birth.thread() >= 0 ? birth.thread() + 2 : incidental ? 0 : 1;
    // The workload starts on a line, so that its fields do not straddle one by accident.
    long offset =
        roundUp(used.getOrDefault(region, 0L), object.nameless ? PAGE : HOST.objectAlignment());
    object.address = ((long) region << REGION_BITS) + offset;
    used.put(
        region,
        offset
            + (object.type.component == null
                ? shapeOf(object).size
                : offsetOf(object, object.length, true)));
  }

  /** A monitor lives in its object's header. */
  public long addressOf(HeapObject object, int slot) {
    return object.address
        + (slot >= object.length ? 0 : offsetOf(object, slot, object.type.component != null));
  }

  private long offsetOf(HeapObject object, int slot, boolean inArray) {
    if (!inArray) {
      return shapeOf(object).offsets.get(slot);
    }
    String element = nameOf(requireNonNull(object.type.component).type);
    return HOST.arrayBaseOffset(element) + (long) slot * HOST.arrayIndexScale(element);
  }

  private Shape shapeOf(HeapObject object) {
    return shapes.computeIfAbsent(object.fields, fields -> measure(object.type, fields));
  }

  /** Statics, and the fields that only the simulator has, go one after the other. */
  private Shape measure(VmClass type, List<VmField> fields) {
    Map<String, Long> real = new HashMap<>();
    long size = HOST.objectHeaderSize();
    if (fields == type.instanceFields && !fields.isEmpty()) {
      try {
        Class<?> host = Class.forName(type.toString(), false, loader);
        ClassLayout layout = quietly(() -> ClassLayout.parseClass(host));
        for (FieldLayout field : layout.fields()) {
          real.put(field.hostClass() + "." + field.name(), field.offset());
        }
        size = layout.instanceSize();
      } catch (ClassNotFoundException | LinkageError notOnTheHost) {
        real.clear(); // a lambda, or a class file too new for this JVM
      }
    }
    List<Long> offsets = new ArrayList<>();
    for (VmField field : fields) {
      Long offset =
          real.getOrDefault(field.toString(), real.get(field.toString().replace('$', '.')));
      if (offset == null) {
        long bytes = HOST.sizeOfField(nameOf(field.type()));
        offset = roundUp(size, bytes);
        size = offset + bytes;
      }
      offsets.add(offset);
    }
    return new Shape(offsets, size);
  }

  private static String nameOf(Type type) {
    return Values.isReference(type) ? "java.lang.Object" : type.getClassName();
  }

  private static long roundUp(long number, long unit) {
    return (number + unit - 1) / unit * unit;
  }
}
