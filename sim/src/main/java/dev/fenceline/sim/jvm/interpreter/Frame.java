package dev.fenceline.sim.jvm.interpreter;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.Instructions;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * One call: its locals, and then its operand stack. Beside each value is its <i>taint</i>, the
 * loads that it was computed from. As in the JVM a long or a double takes two slots, of which the
 * first holds it, and a thread's frames lie in one array, where arguments become locals in place.
 */
public final class Frame implements Cloneable {
  /** For the message of an exception that the VM throws, and the second slot of any push. */
  private static final int SPARE_SLOTS = 2;

  public final VmMethod method;
  final long[] instructions;
  private @Nullable Frame caller;
  public final int depth;

  /** Identifies the calls that led to it, in the same way in every run. */
  private final long context;

  public long[] values;
  public IndexSet[] taints;

  /** Its first local. */
  public final int base;

  public int top;

  /** The first slot that neither it nor a caller can need. */
  final int limit;

  /** The instruction being run, and the one to run next. */
  public int current;

  public int next;

  /** What a synchronized method has locked. */
  @Nullable HeapObject monitor;

  /** The shared final fields that a constructor has set. */
  public List<Location> finals = List.of();

  private @Nullable CallSite site;

  Frame(VmMethod method, @Nullable Frame caller, int base) {
    this.method = method;
    this.instructions = method.instructions();
    this.caller = caller;
    this.depth = caller == null ? 0 : caller.depth + 1;
    this.context = (caller == null ? 0 : caller.stackHash()) + method.hash;
    this.base = base;
    this.top = base + method.localSlots;
    this.limit =
        Math.max(caller == null ? 0 : caller.limit, base + method.frameSlots + SPARE_SLOTS);
    this.values = caller == null ? new long[0] : caller.values;
    this.taints = caller == null ? new IndexSet[0] : caller.taints;
    if (limit > values.length) {
      moveStack(2 * limit);
    }
  }

  /** Gives it and all its callers new arrays. */
  private void moveStack(int slots) {
    long[] newValues = Arrays.copyOf(values, slots);
    IndexSet[] newTaints = Arrays.copyOf(taints, slots);
    Arrays.fill(newTaints, Math.min(taints.length, slots), slots, IndexSet.EMPTY);
    for (Frame frame = this; frame != null; frame = frame.caller) {
      frame.values = newValues;
      frame.taints = newTaints;
    }
  }

  /** Returns a copy of this frame and all its callers. */
  Frame copyStack() {
    Frame top = copy();
    for (Frame frame = top; frame.caller != null; frame = frame.caller) {
      frame.caller = frame.caller.copy();
    }
    top.moveStack(limit);
    return top;
  }

  private Frame copy() {
    try {
      return (Frame) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Code code() {
    return method.code();
  }

  boolean isAtLoopHead() {
    return Instructions.isLoopHead(instructions[next]);
  }

  public long local(int number) {
    return values[base + number];
  }

  /** Returns where its operand stack begins. */
  public int bottom() {
    return base + method.localSlots;
  }

  /** Identifies the current instruction and all the calls that led to it. */
  public long stackHash() {
    return Long.rotateLeft(context * 0x9E3779B97F4A7C15L, Integer.SIZE) + current;
  }

  /** Identifies the current instruction and the call that led to it, as {@link CallSite} does. */
  public int siteHash() {
    int outer = caller == null ? 0 : CallSite.hash(caller.method, caller.current, 0);
    return CallSite.hash(method, current, outer);
  }

  public @Nullable Frame caller() {
    return caller;
  }

  @CanIgnoreReturnValue
  public CallSite site() {
    if (site != null && site.index() != current) {
      site = new CallSite(method, current, site.caller());
    } else if (site == null) {
      siteCallers();
      site = new CallSite(method, current, caller == null ? null : caller.site());
    }
    return site;
  }

  /** Works from the outermost inwards, since a stack may be too deep to recurse over. */
  private void siteCallers() {
    if (caller != null && caller.site == null) {
      Deque<Frame> unsited = new ArrayDeque<>(4);
      for (Frame frame = caller; frame != null && frame.site == null; frame = frame.caller) {
        unsited.push(frame);
      }
      unsited.forEach(Frame::site);
    }
  }

  public void push(long value) {
    push(value, IndexSet.EMPTY, 1);
  }

  public void push(long value, IndexSet taint, Type type) {
    push(value, taint, type.getSize());
  }

  public void push(long value, IndexSet taint, int size) {
    values[top] = value;
    setTaint(top, taint);
    values[top + 1] = 0;
    top += size;
  }

  /**
   * Most taints are empty, and a store of a reference costs the collector more than a comparison.
   */
  @SuppressWarnings("ReferenceEquality")
  private void setTaint(int slot, IndexSet taint) {
    if (taints[slot] != taint) {
      taints[slot] = taint;
    }
  }

  public long pop(int size) {
    top -= size;
    return values[top];
  }

  /** Returns the taint of the value that was popped last. */
  public IndexSet poppedTaint() {
    return taints[top];
  }

  void load(int local, int size) {
    push(values[base + local], taints[base + local], size);
  }

  void store(int local, int size) {
    values[base + local] = pop(size);
    setTaint(base + local, poppedTaint());
  }

  void increment(int local, int amount) {
    values[base + local] = (int) (values[base + local] + amount);
  }

  /** Sets a local to a value that depends on nothing. */
  void setLocal(int local, long value) {
    values[base + local] = value;
    setTaint(base + local, IndexSet.EMPTY);
  }

  /** Copies the top {@code size} slots to below the {@code under} slots beneath them. */
  void duplicate(int size, int under) {
    int bottom = top - size - under;
    move(bottom, bottom + size, size + under);
    if (under > 0) {
      move(top, bottom, size);
    }
    top += size;
  }

  void swap() {
    duplicate(1, 1);
    top--;
  }

  private void move(int from, int to, int count) {
    for (int i = count - 1; i >= 0; i--) {
      values[to + i] = values[from + i];
      setTaint(to + i, taints[from + i]);
    }
  }

  /** Makes the current instruction run again, as after a class has been initialised for it. */
  public void repeat() {
    next = current;
  }
}
