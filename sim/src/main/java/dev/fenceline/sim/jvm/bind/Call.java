package dev.fenceline.sim.jvm.bind;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Sequence;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.memory.Memory;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The arguments of an intrinsic, taken off the caller's stack. A receiver is argument zero. */
public final class Call {
  public final VmThread thread;
  public final Vm vm;
  public final Frame frame;

  /** Without the receiver. */
  public final Type[] parameters;

  public final Type result;
  private final int stackTop;
  private final long[] values;
  private final IndexSet[] taints;

  /** An argument is another thread's string, which takes events to read. The call needs a copy. */
  static final class ForeignText extends RuntimeException {
    private static final long serialVersionUID = 1;

    ForeignText() {
      super(null, null, false, false);
    }
  }

  Call(Vm vm, VmThread thread, Type[] parameters, Type result, int slots, boolean hasReceiver) {
    this.thread = thread;
    this.vm = vm;
    this.frame = thread.frame();
    this.parameters = parameters;
    this.result = result;
    this.stackTop = frame.top;
    int receivers = hasReceiver ? 1 : 0;
    values = new long[parameters.length + receivers];
    taints = new IndexSet[values.length];
    frame.top -= slots;
    for (int i = 0, slot = frame.top; i < values.length; i++) {
      values[i] = frame.values[slot];
      taints[i] = frame.taints[slot];
      slot += i < receivers ? 1 : parameters[i - receivers].getSize();
    }
  }

  public int count() {
    return values.length;
  }

  /** Returns an argument that the intrinsic only passes on. */
  public long value(int argument) {
    return values[argument];
  }

  public IndexSet taint(int argument) {
    return taints[argument];
  }

  /** Returns an argument on which it hangs what the intrinsic does. */
  public long decisive(int argument) {
    thread.decidedBy(taints[argument]);
    return values[argument];
  }

  public int integer(int argument) {
    return (int) decisive(argument);
  }

  public HeapObject object(int argument) {
    return thread.dereference(vm.heap, values[argument], taints[argument]);
  }

  public VmClass type(int argument) {
    return object(argument).payload(VmClass.class);
  }

  /** Returns what a reflective object stands for, be it a copy. */
  public <T> T member(int argument, Class<T> kind) {
    HeapObject member = object(argument);
    return (member.payload == null ? vm.heap.get(peek(member, "root")) : member).payload(kind);
  }

  public long[] elements(HeapObject array) {
    return IntStream.range(0, array.length)
        .mapToLong(i -> vm.memory.peek(thread, array, i))
        .toArray();
  }

  /** Returns the text of a string or a char array. */
  public String text(int argument) {
    return text(object(argument));
  }

  public String text(HeapObject object) {
    if (object.payload instanceof String constant) {
      return constant;
    }
    StringBuilder text = new StringBuilder();
    if (object.type.component != null) {
      LongStream.of(elements(object)).forEach(c -> text.append((char) c));
      return text.toString();
    }
    if (!Memory.isInSight(thread, object)
        || !Memory.isInSight(thread, vm.heap.get(peek(object, "value")))) {
      throw new ForeignText();
    }
    long[] bytes = elements(vm.heap.get(peek(object, "value")));
    boolean latin1 = peek(object, "coder") == 0;
    for (int i = 0; i < bytes.length; i += latin1 ? 1 : 2) {
      text.append((char) ((bytes[i] & 0xFF) | (latin1 ? 0 : bytes[i + 1] << 8)));
    }
    return text.toString();
  }

  private long peek(HeapObject object, String field) {
    return vm.memory.peek(thread, object, object.type.field(field).slot());
  }

  /** Returns a result that depends on all the arguments. */
  public void give(long value) {
    IndexSet taint = IndexSet.EMPTY;
    for (IndexSet each : taints) {
      taint = taint.union(each);
    }
    give(value, taint);
  }

  public void give(long value, IndexSet taint) {
    frame.push(value, taint, result);
  }

  public void give(boolean value) {
    give(Values.of(value));
  }

  public void give(@Nullable HeapObject object) {
    give(object == null ? 0 : object.id);
  }

  /** Returns a new array. */
  public void giveArray(Class<?> type, LongStream elements) {
    long[] all = elements.toArray();
    HeapObject array = vm.allocate(thread, vm.classes.of(type), all.length);
    give(array);
    Sequence.run(
        all.length,
        (i, done) ->
            vm.store(
                thread,
                new Address(array, i, IndexSet.EMPTY),
                Mode.PLAIN,
                all[i],
                IndexSet.EMPTY,
                done));
  }

  public void giveTypes(Stream<VmClass> types) {
    giveArray(Class[].class, types.mapToLong(type -> vm.heap.mirror(type).id));
  }

  /** Returns a new string, as a method that computes one does. */
  public void giveFreshText(String text) {
    thread.call(vm.classes.method(Upcall.FRESH_STRING), vm.heap.string(text).id);
  }

  /**
   * Whether the program's own code made this call, be it through the simulator's or these classes.
   */
  public boolean isFromUser(Class<?>... through) {
    return thread
        .site()
        .asker(type -> Stream.of(through).anyMatch(each -> type == vm.classes.of(each)))
        .isUserClass();
  }

  /** Takes a bound, unless this is one of the JDK's initialisers, of which no program can tell. */
  public void insistOn(Bound bound) {
    if (!thread.initializesPlatform()) {
      vm.shortcuts.insistOn(bound);
    }
  }

  /** Returns the one string with this text, as a literal does. */
  public void giveText(@Nullable String text) {
    give(text == null ? null : vm.heap.string(text));
  }

  public void giveType(@Nullable VmClass type) {
    give(type == null ? null : vm.heap.mirror(type));
  }

  /** Puts the arguments back, and calls a method with them instead. */
  public void forward(VmMethod method) {
    frame.top = stackTop;
    vm.interpreter.enter(thread, method);
  }

  /** Returns whether a class is initialised. If not, the call will be made again when it is. */
  @CanIgnoreReturnValue
  public boolean isReady(VmClass type) {
    boolean ready = vm.isReady(thread, type);
    if (!ready) {
      frame.top = stackTop;
    }
    return ready;
  }
}
