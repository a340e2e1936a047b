package dev.fenceline.sim.jvm.bind;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The methods that the simulator runs itself, by class and name. Overloads share an intrinsic. */
public final class Intrinsics {
  public static final Intrinsic NOTHING = call -> call.give(0, IndexSet.EMPTY);
  private final Map<String, Function<VmMethod, Intrinsic>> byName = new HashMap<>();
  private final Map<String, Function<VmMethod, @Nullable Intrinsic>> byClass = new HashMap<>();

  private final Map<String, Function<MethodInsnNode, @Nullable Intrinsic>> polymorphic =
      new HashMap<>();

  /** By class, the members that this release must have. */
  private final Map<String, List<Need>> needs = new HashMap<>();

  /** Without one that is not {@code vital}, a check is slower but no less right. */
  private record Need(String member, boolean isField, boolean isVital) {}

  /** Adds the intrinsics of one class. */
  public final class Owner {
    private final String name;
    private final boolean isExpected;

    private Owner(String name, boolean isExpected) {
      this.name = name;
      this.isExpected = isExpected;
    }

    /** Returns this owner for members that only these releases are known to have. */
    public Owner between(int first, int last) {
      return new Owner(name, Binding.includesThisRelease(first, last));
    }

    /** Returns this owner for a class that is no part of the JDK. */
    public Owner onTheClassPath() {
      return new Owner(name, false);
    }

    public Owner since(int first) {
      return between(first, Integer.MAX_VALUE);
    }

    /** {@code methods} lists names, or names with descriptors, with spaces between. */
    @CanIgnoreReturnValue
    public Owner add(String methods, Intrinsic intrinsic) {
      return register(methods, method -> intrinsic, true);
    }

    /**
     * The same, for an intrinsic that goes on to call the method itself unless it has a quicker
     * way.
     */
    @CanIgnoreReturnValue
    public Owner wrap(String methods, Function<VmMethod, Intrinsic> wrapper) {
      return register(methods, wrapper, false);
    }

    private Owner register(String methods, Function<VmMethod, Intrinsic> wrapper, boolean isVital) {
      for (String method : methods.split(" ", -1)) {
        byName.put(name + "." + method, wrapper);
        need(new Need(method, false, isVital));
      }
      return this;
    }

    /** Names the fields that some intrinsic reads or sets. */
    @CanIgnoreReturnValue
    public Owner usesFields(String fields) {
      Stream.of(fields.split(" ")).forEach(field -> need(new Need(field, true, true)));
      return this;
    }

    private void need(Need need) {
      if (isExpected) {
        needs.computeIfAbsent(name, unused -> new ArrayList<>()).add(need);
      }
    }

    /** Decides about each of the class's other methods. */
    public void otherwise(Function<VmMethod, @Nullable Intrinsic> chooser) {
      byClass.put(name, chooser);
      if (isExpected) {
        needs.computeIfAbsent(name, unused -> new ArrayList<>());
      }
    }

    /** Decides about each call, for a class whose methods are signature polymorphic. */
    public void eachCall(Function<MethodInsnNode, @Nullable Intrinsic> chooser) {
      polymorphic.put(name, chooser);
    }
  }

  Intrinsics() {}

  /** Returns the names of the classes that this release must have. */
  Stream<String> expected() {
    return needs.keySet().stream();
  }

  /** Returns what intrinsics expect of a class and do not find: all, or only what is vital. */
  List<String> missingFrom(ClassNode type, boolean all) {
    return needs.getOrDefault(type.name, List.of()).stream()
        .filter(need -> all || need.isVital)
        .filter(
            need ->
                !(need.isField
                    ? Binding.hasField(type, need.member)
                    : Binding.declares(type, need.member)))
        .map(Need::member)
        .toList();
  }

  boolean names(String owner, MethodNode method) {
    String name = owner + "." + method.name;
    return byName.containsKey(name) || byName.containsKey(name + method.desc);
  }

  public Owner in(Class<?> owner) {
    return in(Type.getInternalName(owner));
  }

  public Owner in(String owner) {
    return new Owner(owner, true);
  }

  public @Nullable Intrinsic find(VmMethod method) {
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
    return polymorphic.getOrDefault(call.owner, unused -> null).apply(call);
  }
}
