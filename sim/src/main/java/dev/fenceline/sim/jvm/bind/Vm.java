package dev.fenceline.sim.jvm.bind;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.interpreter.World;
import dev.fenceline.sim.jvm.memory.Memory;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.threads.Choices;
import dev.fenceline.sim.jvm.threads.Initializers;
import dev.fenceline.sim.jvm.threads.Lives;
import dev.fenceline.sim.jvm.threads.Monitors;
import dev.fenceline.sim.jvm.threads.ThreadTable;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** What all threads and executions of one check have in common, put together. */
public final class Vm implements World {
  public final ClassTable classes;
  public final Shortcuts shortcuts;
  public final Heap heap;
  public final Names names;
  public final Adapters adapters;
  public final Interpreter interpreter;
  public final Memory memory;
  public final Lives lives;
  public final Time time;
  public final Initializers initializers;
  public final Output output = new Output();
  public final Monitors monitors;
  public final Choices choices;
  public final int cpus;

  private final ClassFiles files;
  private final Intrinsics intrinsics;
  private final Map<Class<?>, Object> parts = new HashMap<>();

  /** How many operations a workload has completed, over all its threads. */
  public long operations;

  public Vm(
      ClassFiles files,
      Intrinsics intrinsics,
      Shortcuts shortcuts,
      Weakening weakening,
      ThreadTable threads,
      int cpus) {
    this.classes = new ClassTable(files, shortcuts.isOn(Reduction.MODELLED_LOCKS));
    this.shortcuts = shortcuts;
    this.files = files;
    this.cpus = cpus;
    this.heap = new Heap(classes);
    this.names = new Names(heap);
    this.intrinsics = intrinsics;
    this.adapters = new Adapters(classes);
    this.memory = new Memory(heap, names, shortcuts, weakening);
    this.lives = new Lives(classes, heap, memory, threads, shortcuts);
    this.time = new Time(shortcuts);
    this.monitors = new Monitors(classes, shortcuts, memory, time);
    this.choices = new Choices(shortcuts, lives.symmetry);
    this.interpreter = new Interpreter(classes, heap, shortcuts, this);
    this.initializers = new Initializers(classes, heap, shortcuts, interpreter, memory.hoisting);
  }

  /** Returns what an area of the JDK keeps for this check, making it on first use. */
  public <T> T part(Class<T> kind, Function<Vm, T> create) {
    return kind.cast(parts.computeIfAbsent(kind, unused -> create.apply(this)));
  }

  @Override
  public HeapObject allocate(VmThread thread, VmClass type, int arrayLength) {
    return memory.allocate(thread, type, arrayLength);
  }

  @Override
  public boolean loadsPrivately(VmThread thread, HeapObject object, int slot) {
    return memory.loadsPrivately(thread, object, slot);
  }

  @Override
  public boolean storePrivately(
      VmThread thread, HeapObject object, int slot, long value, IndexSet taint) {
    return memory.storePrivately(thread, object, slot, value, taint);
  }

  @Override
  public void load(VmThread thread, Address address, Mode mode, Receiver then) {
    memory.load(thread, address, mode, then);
  }

  @Override
  public void store(
      VmThread thread, Address address, Mode mode, long value, IndexSet taint, Runnable then) {
    memory.store(thread, address, mode, value, taint, then);
  }

  @Override
  public void freeze(VmThread thread, List<Location> fields) {
    memory.freeze(thread, fields);
  }

  @Override
  public void enterMonitor(VmThread thread, HeapObject monitor) {
    monitors.enter(thread, monitor, 1);
  }

  @Override
  public void exitMonitor(VmThread thread, HeapObject monitor) {
    monitors.exit(thread, monitor, 1);
  }

  @Override
  public boolean isReady(VmThread thread, VmClass type) {
    return initializers.isReady(thread, type);
  }

  @Override
  public @Nullable Native nativeFor(VmMethod method) {
    files.noteLinked(method);
    Intrinsic intrinsic = intrinsics.find(method);
    if (intrinsic == null) {
      return null;
    }
    return thread -> {
      Call call =
          new Call(
              this,
              thread,
              method.parameterTypes,
              method.returnType,
              method.argumentSlots,
              !method.isStatic());
      try {
        intrinsic.run(call);
      } catch (Call.ForeignText e) {
        call.forward(adapters.copyingStrings(method));
      }
    };
  }

  @Override
  public @Nullable Native nativeFor(MethodInsnNode instruction) {
    Intrinsic intrinsic = intrinsics.polymorphic(instruction);
    if (intrinsic == null) {
      return null;
    }
    Type[] parameters = Type.getArgumentTypes(instruction.desc);
    Type result = Type.getReturnType(instruction.desc);
    int slots = Type.getArgumentsAndReturnSizes(instruction.desc) >> 2;
    return thread -> intrinsic.run(new Call(this, thread, parameters, result, slots, true));
  }
}
