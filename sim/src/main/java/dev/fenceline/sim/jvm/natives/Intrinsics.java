package dev.fenceline.sim.jvm.natives;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** The methods that the simulator runs itself, by class and name. Overloads share an intrinsic. */
final class Intrinsics {
  static final Intrinsic NOTHING = call -> call.give(0, IndexSet.EMPTY);
  static final Intrinsics ALL = new Intrinsics();

  private final Map<String, Function<VmMethod, Intrinsic>> byName = new HashMap<>();
  private final Map<String, Function<VmMethod, @Nullable Intrinsic>> byClass = new HashMap<>();

  /** Adds the intrinsics of one class. */
  final class Owner {
    private final String name;

    private Owner(String name) {
      this.name = name;
    }

    /** {@code methods} lists names, or names with descriptors, with spaces between. */
    @CanIgnoreReturnValue
    Owner add(String methods, Intrinsic intrinsic) {
      return wrap(methods, method -> intrinsic);
    }

    /** The same, for an intrinsic that may go on to call the method itself. */
    @CanIgnoreReturnValue
    Owner wrap(String methods, Function<VmMethod, Intrinsic> wrapper) {
      Stream.of(methods.split(" ")).forEach(method -> byName.put(name + "." + method, wrapper));
      return this;
    }

    /** Decides about each of the class's other methods. */
    void otherwise(Function<VmMethod, @Nullable Intrinsic> chooser) {
      byClass.put(name, chooser);
    }
  }

  private Intrinsics() {
    LangIntrinsics.addTo(this);
    HostIntrinsics.addTo(this);
    HostFacts.addTo(this);
    StringIntrinsics.addTo(this);
    ClassIntrinsics.addTo(this);
    HandleIntrinsics.addTo(this);
    UnsafeIntrinsics.addTo(this);
    ThreadIntrinsics.addTo(this);
    ClockIntrinsics.addTo(this);
    GateIntrinsics.addTo(this);
    StackIntrinsics.addTo(this);
    EnvironmentIntrinsics.addTo(this);
    FileIntrinsics.addTo(this);
    MemberIntrinsics.addTo(this);
    Lookups.addTo(this);
    GuestIntrinsics.addTo(this);
  }

  Owner in(Class<?> owner) {
    return in(Type.getInternalName(owner));
  }

  Owner in(String owner) {
    return new Owner(owner);
  }

  @Nullable Intrinsic find(VmMethod method) {
    String owner = method.owner.name;
    Function<VmMethod, Intrinsic> named =
        byName.getOrDefault(
            owner + "." + method.signature, byName.get(owner + "." + method.node.name));
    if (named != null) {
      return named.apply(method);
    } else if (method.owner.isUserClass()) {
      return null;
    }
    if (method.node.name.equals("registerNatives") || method.node.name.equals("initIDs")) {
      return NOTHING;
    }
    return byClass.getOrDefault(owner, unused -> null).apply(method);
  }

  /** Returns null unless the method is signature polymorphic. */
  @Nullable Intrinsic polymorphic(MethodInsnNode call) {
    if (call.owner.equals("java/lang/invoke/VarHandle")
        && call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
      AtomicAccess access = AtomicAccess.named(call.name);
      return access == null
          ? null
          : invocation -> HandleIntrinsics.access(invocation, access, call.name);
    }
    boolean invokes = call.name.equals("invoke") || call.name.equals("invokeExact");
    return invokes && call.owner.equals("java/lang/invoke/MethodHandle")
        ? invocation ->
            invocation.forward(
                invocation.vm.adapters.invoking(call.name.equals("invokeExact"), call.desc))
        : null;
  }
}
