package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * One call: its locals, and then its operand stack. Beside each value is its <i>taint</i>, the
 * loads that it was computed from. As in the JVM a long or a double takes two slots; the first
 * holds it.
 */
final class Frame {
  final VmMethod method;
  final Code code;
  final @Nullable Frame caller;
  final int depth;
  final long[] values;
  final IndexSet[] taints;

  int top;

  /** The instruction being run, and the one to run next. */
  int current;

  int next;

  /** What a synchronized method has locked. */
  @Nullable HeapObject monitor;

  /**
   * For a constructor: its object, the shared final fields that it has set, and if it let go early.
   */
  long constructed;

  List<Location> finals = List.of();
  boolean leaked;

  /** The latest arrival at one of this call's loop heads. */
  Laps.@Nullable Arrival arrivals;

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
  Frame copy() {
    Frame copy = new Frame(method, caller == null ? null : caller.copy());
    System.arraycopy(values, 0, copy.values, 0, values.length);
    System.arraycopy(taints, 0, copy.taints, 0, taints.length);
    copy.top = top;
    copy.current = current;
    copy.next = next;
    copy.monitor = monitor;
    copy.constructed = constructed;
    copy.finals = finals;
    copy.leaked = leaked;
    copy.site = site;
    return copy;
  }

  CallSite site() {
    if (site == null || site.index() != current) {
      site =
          new CallSite(
              method,
              current,
              site != null ? site.caller() : caller == null ? null : caller.site());
    }
    return site;
  }

  void push(long value) {
    push(value, IndexSet.EMPTY, 1);
  }

  void push(long value, IndexSet taint, Type type) {
    push(value, taint, type.getSize());
  }

  void push(long value, IndexSet taint, int size) {
    values[top] = value;
    setTaint(top, taint);
    values[top + 1] = 0;
    top += size;
  }

  /**
   * Most taints are empty, and a store of a reference costs the collector more than a comparison.
   */
  private void setTaint(int slot, IndexSet taint) {
    if (taints[slot] != taint) {
      taints[slot] = taint;
    }
  }

  long pop(int size) {
    top -= size;
    return values[top];
  }

  /** Returns the taint of the value that was popped last. */
  IndexSet poppedTaint() {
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
  void repeat() {
    next = current;
  }
}
