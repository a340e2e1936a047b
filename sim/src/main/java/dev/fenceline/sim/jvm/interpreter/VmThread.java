package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.PrivateHeap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of one thread. Every field is immutable but the stack and the private heap, so a copy is
 * a clone with its own of those two. What other packages keep for a thread is in {@link Register}s.
 */
public final class VmThread implements Cloneable {
  /** Negative if it is no real thread, but runs a hoisted initialiser. */
  public final int number;

  /** Identifies the thread by its descent, in the same way in every run. */
  public final long lineage;

  private Role role;
  private @Nullable Frame frame;
  private PrivateHeap own;

  // Replaced, never changed.
  private List<@Nullable Object> registers = Collections.nCopies(Register.MOST, null);
  private List<@Nullable Object> passiveRegisters = registers;

  /** The loads that branches have tested. */
  public IndexSet control = IndexSet.EMPTY;

  /** The loads on which it hangs that the thread is where it is. */
  public IndexSet deciders = IndexSet.EMPTY;

  /** The index of its next request. */
  public int requests;

  public int allocations;
  public long instructions;
  public long pauses;

  /** What its bottom frame has returned. */
  public long result;

  @Nullable Action pending;

  /** The exception that is unwinding the stack, or zero. */
  long thrown;

  IndexSet thrownTaint = IndexSet.EMPTY;

  /** Whether it has stopped for the loop head at which it stands. */
  boolean atLoopHead;

  private VmThread(Heap heap, int number, long lineage, Role role) {
    this.own = new PrivateHeap(heap);
    this.number = number;
    this.lineage = lineage;
    this.role = role;
  }

  /** Returns the main thread, before there is another. */
  public static VmThread main(Heap heap) {
    return new VmThread(heap, 0, 0, Role.SETUP);
  }

  public static VmThread started(Heap heap, int number, long lineage) {
    return new VmThread(heap, number, lineage, Role.RACING);
  }

  public static VmThread initializing(Heap heap, VmClass type) {
    return new VmThread(heap, -1, type.name.hashCode(), new Role.Initializer(type));
  }

  /** {@code ordinal} tells it from the method's other calls. */
  public static VmThread lookingUp(Heap heap, VmMethod method, int ordinal) {
    return new VmThread(heap, -1, Hashes.mix(method.hash, ordinal), new Role.Lookup(method));
  }

  /** Returns a thread that goes on from here in some execution. None may have an action pending. */
  public VmThread fork() {
    if (pending != null) {
      throw new IllegalStateException("an action belongs to one thread");
    }
    try {
      VmThread fork = (VmThread) super.clone();
      fork.role = Role.RACING;
      fork.frame = frame == null ? null : frame.copyStack();
      fork.own = own.copy();
      return fork;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Role role() {
    return role;
  }

  public boolean isHoisted() {
    return role instanceof Role.Hoisted;
  }

  /** Returns the class whose hoisted initialiser or lookup it runs, if it runs one. */
  public @Nullable VmClass hoistedFor() {
    return role instanceof Role.Hoisted hoisted ? hoisted.type() : null;
  }

  /** Whether it runs once for all executions, so that its stores set the state they begin from. */
  public boolean isAlone() {
    return !(role instanceof Role.Racing);
  }

  /** Whether it runs an initialiser of the JDK's, which must make do with the ordinary case. */
  public boolean initializesPlatform() {
    return role instanceof Role.Hoisted hoisted && !hoisted.type().isUserClass();
  }

  /** Throws if it matters which thread runs this hoisted initialiser, or when. */
  public void requireIdentity() {
    if (role instanceof Role.Hoisted hoisted && hoisted.type().isUserClass()) {
      throw new NotAlone();
    }
  }

  public void requireOthers() {
    if (isAlone()) {
      throw new NotAlone();
    }
  }

  /** Stops the thread until the back end has answered. */
  public void ask(Action action) {
    requireOthers();
    pending = action;
  }

  public @Nullable Action pending() {
    return pending;
  }

  public PrivateHeap own() {
    return own;
  }

  @SuppressWarnings("unchecked") // only set() writes there
  public <T> T get(Register<T> register) {
    Object value = bankOf(register).get(register.number);
    return value == null ? register.initial : (T) value;
  }

  public <T> void set(Register<T> register, T value) {
    List<@Nullable Object> changed = new ArrayList<>(bankOf(register));
    changed.set(register.number, register.initial.equals(value) ? null : value);
    if (register.isProgress) {
      registers = changed;
    } else {
      passiveRegisters = changed;
    }
  }

  private List<@Nullable Object> bankOf(Register<?> register) {
    return register.isProgress ? registers : passiveRegisters;
  }

  /** Returns a value that is equal for threads whose registers are, passive ones aside. */
  public Object progress() {
    return registers;
  }

  public boolean hasSameRegistersAs(VmThread other) {
    return registers.equals(other.registers) && passiveRegisters.equals(other.passiveRegisters);
  }

  public boolean isIdle() {
    return frame == null;
  }

  /** Returns the exception that is unwinding its stack, or has. Zero means none. */
  public long thrown() {
    return thrown;
  }

  /** Whether all that it does next is to run the next instruction of its top frame. */
  public boolean isBetweenInstructions() {
    return frame != null && pending == null && thrown == 0;
  }

  public Frame frame() {
    return requireNonNull(frame);
  }

  public CallSite site() {
    return frame().site();
  }

  @SuppressWarnings("ReferenceEquality") // most are empty, and a store costs the collector more
  public void decidedBy(IndexSet loads) {
    if (loads != IndexSet.EMPTY) {
      deciders = deciders.union(loads);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  void branchedOn(IndexSet loads) {
    if (loads != IndexSet.EMPTY) {
      control = control.union(loads);
      decidedBy(loads);
    }
  }

  /** Follows a reference, which throws in the program if it is null. */
  public HeapObject dereference(Heap heap, long reference, IndexSet taint) {
    decidedBy(taint);
    if (reference == 0) {
      throw new Raise(NullPointerException.class, null);
    }
    HeapObject object = heap.get(reference);
    object.requireReal();
    return object;
  }

  /** Calls a method that has bytecode and is not synchronized, with arguments of a slot each. */
  public void call(VmMethod method, long... arguments) {
    frame = new Frame(method, frame, frame == null ? 0 : frame.limit);
    for (int i = 0; i < arguments.length; i++) {
      frame.setLocal(i, arguments[i]);
    }
  }

  /** Calls a method that has bytecode, with arguments from the caller's stack. */
  void enter(VmMethod method) {
    Frame caller = frame();
    caller.top -= method.argumentSlots;
    frame = new Frame(method, caller, caller.top);
  }

  /** Drops every frame, and keeps every monitor. */
  public void abandon() {
    frame = null;
  }

  /** Drops the top frame. Its monitor must have been released. */
  void leave() {
    frame = frame().caller();
  }
}
