package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all threads and executions of one check have in common. */
final class Vm {
  static final String GUEST_PACKAGE = "dev/fenceline/sim/jvm/guest/";

  final ClassTable classes;
  final JvmOptions options;
  final Weakening weakening;
  final Launch.@Nullable Freeze freeze;
  final Facts facts;
  final ThreadTable threads;
  final Heap heap;
  final Names names;
  final Adapters adapters;
  final Calls calls;
  final Initializers initializers;
  final Set<Bound> bounds = EnumSet.noneOf(Bound.class);

  /** Whether a hoisted initialiser has changed something that a thread may have read already. */
  boolean initialStateChanged;

  /** Counts of a workload's progress, over all its threads. */
  long instructions;

  long operations;

  private final Map<String, VmMethod> guestMethods = new HashMap<>();

  Vm(
      ClassFiles files,
      JvmOptions options,
      Weakening weakening,
      Launch.@Nullable Freeze freeze,
      Facts facts,
      ThreadTable threads) {
    this.classes = new ClassTable(files);
    this.options = options;
    this.weakening = weakening;
    this.freeze = freeze;
    this.facts = facts;
    this.threads = threads;
    this.heap = new Heap(classes);
    this.names = new Names(heap);
    this.adapters = new Adapters(classes);
    this.calls = new Calls(this);
    this.initializers = new Initializers(this);
  }

  int mainThreadObject() {
    return heap.constant(Thread.class, "the main thread").id;
  }

  /** Returns the one method of this name in a guest class. */
  VmMethod guest(String owner, String name) {
    return guestMethods.computeIfAbsent(
        owner + "." + name,
        unused -> {
          VmClass type = classes.named(GUEST_PACKAGE + owner);
          return type.method(
              type.signatures().stream()
                  .filter(each -> each.startsWith(name + "("))
                  .findFirst()
                  .orElseThrow());
        });
  }
}
