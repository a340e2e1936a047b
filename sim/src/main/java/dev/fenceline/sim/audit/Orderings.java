package dev.fenceline.sim.audit;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jdk.atomic.AtomicAccess;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFile;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the orderings in class files. */
final class Orderings {
  private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final Set<String> UNSAFE = Set.of("sun/misc/Unsafe", "jdk/internal/misc/Unsafe");
  private static final String ATOMICS = "java/util/concurrent/atomic/Atomic";
  private static final int DEEPEST_WRAPPER = 8;

  private static final Map<String, Fence> FENCES =
      Map.of(
          "loadLoadFence", Fence.LOAD_LOAD,
          "storeStoreFence", Fence.STORE_STORE,
          "acquireFence", Fence.ACQUIRE,
          "loadFence", Fence.ACQUIRE,
          "releaseFence", Fence.RELEASE,
          "storeFence", Fence.RELEASE,
          "fullFence", Fence.FULL);

  private final ClassFiles files;
  private final ClassTable classes;

  Orderings(ClassFiles files) {
    this.files = files;
    this.classes = new ClassTable(files);
  }

  List<Ordering> in(String name) {
    List<Ordering> found = new ArrayList<>();
    for (MethodNode method : files.require(name).node.methods) {
      if (method.instructions.size() == 0 || fenceIn(method, 0) != null) {
        continue; // a wrapper's fence belongs to each of its callers
      }
      String signature = method.name + method.desc;
      Code code = files.require(name).code(method);
      for (int index = 0; index < code.instructions.length; index++) {
        AbstractInsnNode instruction = code.instructions[index];
        List<Object> weaker = weakerThan(instruction);
        if (!weaker.isEmpty()) {
          found.add(
              new Ordering(
                  name, signature, index, code.lines[index], describe(instruction), weaker));
        }
      }
    }
    return found;
  }

  private List<Object> weakerThan(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode access) {
      VmField field =
          classes.exists(access.owner) ? classes.named(access.owner).findField(access.name) : null;
      return field != null && field.isVolatile()
          ? Ordering.below(Mode.VOLATILE, isRead(access), !isRead(access))
          : List.of();
    }
    if (!(instruction instanceof MethodInsnNode call)) {
      return List.of();
    }
    Fence fence = fenceOf(call, 0);
    if (fence != null) {
      return Ordering.below(fence);
    }
    boolean atomic = isAtomic(declarerOf(call));
    AtomicAccess access =
        atomic || call.owner.equals(VAR_HANDLE) || UNSAFE.contains(call.owner)
            ? AtomicAccess.named(atomic ? handleMethodFor(call.name) : call.name)
            : null;
    return access == null
        ? List.of()
        : Ordering.below(access.mode(), access.loads(), access.stores());
  }

  /** A call through a subclass names that, and not the class whose method it is. */
  private String declarerOf(MethodInsnNode call) {
    try {
      VmMethod method = classes.named(call.owner).findMethod(call.name + call.desc);
      return method == null ? call.owner : method.owner.name;
    } catch (BadClassException e) {
      return call.owner; // no test can reach it either
    }
  }

  private static boolean isAtomic(String owner) {
    return owner.startsWith(ATOMICS)
        && !owner.endsWith("ableReference")
        && !owner.endsWith("StampedReference");
  }

  private static String handleMethodFor(String atomicMethod) {
    return switch (atomicMethod) {
      case "get", "set" -> atomicMethod + "Volatile";
      case "lazySet" -> "setRelease";
      case "weakCompareAndSet" -> "weakCompareAndSetPlain";
      default -> atomicMethod.matches("getAnd.*|.*AndGet") ? "getAndAdd" : atomicMethod;
    };
  }

  private @Nullable Fence fenceOf(MethodInsnNode call, int depth) {
    if (call.owner.equals(VAR_HANDLE) || UNSAFE.contains(call.owner)) {
      return FENCES.get(call.name);
    }
    ClassFile file =
        call.desc.equals("()V") && depth < DEEPEST_WRAPPER ? files.find(call.owner) : null;
    return file == null
        ? null
        : file.node.methods.stream()
            .filter(method -> method.name.equals(call.name) && method.desc.equals(call.desc))
            .findFirst()
            .map(method -> fenceIn(method, depth + 1))
            .orElse(null);
  }

  /** Returns the fence that is all that a wrapper does, or null if the method is no wrapper. */
  private @Nullable Fence fenceIn(MethodNode method, int depth) {
    if (!method.desc.equals("()V")
        || (method.access & Opcodes.ACC_STATIC) == 0
        || method.name.startsWith("lambda$")) {
      return null;
    }
    List<AbstractInsnNode> work =
        Stream.of(method.instructions.toArray())
            .filter(
                each ->
                    each.getOpcode() > 0
                        && each.getOpcode() != Opcodes.RETURN
                        && each.getOpcode() != Opcodes.GETSTATIC)
            .toList();
    return work.size() == 1 && work.get(0) instanceof MethodInsnNode call
        ? fenceOf(call, depth)
        : null;
  }

  /** Returns the instruction on whose behalf an event is made, outside wrappers and atomics. */
  CallSite responsibleFor(CallSite event) {
    CallSite site = event;
    while (site.caller() != null
        && (site.method().hidden
            || site.method().owner.name.startsWith(ATOMICS)
            || UNSAFE.contains(site.method().owner.name)
            || fenceIn(site.method().node, 0) != null)) {
      site = site.caller();
    }
    return site;
  }

  private static String describe(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode access) {
      return (isRead(access) ? "volatile read of " : "volatile write of ") + access.name;
    }
    MethodInsnNode call = (MethodInsnNode) instruction;
    return call.owner.substring(call.owner.lastIndexOf('/') + 1) + "." + call.name;
  }

  private static boolean isRead(FieldInsnNode access) {
    return access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.GETSTATIC;
  }
}
