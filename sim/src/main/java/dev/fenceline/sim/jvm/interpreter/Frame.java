package dev.fenceline.sim.jvm.interpreter;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.jvm.classes.Code;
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
 * loads that it was computed from. As in the JVM a long or a double takes two slots; the first
 * holds it.
 */
public final class Frame implements Cloneable {
  public final VmMethod method;
  public final Code code;
  private @Nullable Frame caller;
  public final int depth;
  public long[] values;
  public IndexSet[] taints;

  public int top;

  /** The instruction being run, and the one to run next. */
  public int current;

  public int next;

  /** What a synchronized method has locked. */
  @Nullable HeapObject monitor;

  /** The shared final fields that a constructor has set. */
  public List<Location> finals = List.of();

  private @Nullable CallSite site;

  Frame(VmMethod method, @Nullable Frame caller) {
    this.method = method;
    this.code = method.code();
    this.caller = caller;
    this.depth = caller == null ? 0 : caller.depth + 1;
    this.top = method.node.maxLocals;
    // One more than the code needs, for the message of an exception that the VM throws.
    this.values = new long[top + method.node.maxStack + 2];
    this.taints = new IndexSet[values.length];
    Arrays.fill(taints, IndexSet.EMPTY);
  }

  /** Returns a copy of this frame and all its callers. */
  Frame copyStack() {
    Frame top = copy();
    for (Frame frame = top; frame.caller != null; frame = frame.caller) {
      frame.caller = frame.caller.copy();
    }
    return top;
  }

  private Frame copy() {
    try {
      Frame copy = (Frame) super.clone();
      copy.values = values.clone();
      copy.taints = taints.clone();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public @Nullable Frame caller() {
    return caller;
  }

  public CallSite site() {
    if (site != null && site.index() != current) {
      site = new CallSite(method, current, site.caller());
    } else if (site == null) {
      Deque<Frame> unsited = new ArrayDeque<>(); // a stack may be too deep to recurse over
      for (Frame frame = this; frame != null && frame.site == null; frame = frame.caller) {
        unsited.push(frame);
      }
      for (Frame frame : unsited) {
        frame.site =
            new CallSite(
                frame.method, frame.current, frame.caller == null ? null : frame.caller.site());
      }
    }
    return requireNonNull(site);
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
    push(values[local], taints[local], size);
  }

  void store(int local, int size) {
    values[local] = pop(size);
    setTaint(local, poppedTaint());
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
      taints[to + i] = taints[from + i];
    }
  }

  /** Makes the current instruction run again, as after a class has been initialised for it. */
  public void repeat() {
    next = current;
  }
}
