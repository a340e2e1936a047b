package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jdk.atomic.AtomicAccess;
import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.ObjectInstructions;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * {@code VarHandle}. Method handles are the guest's, and any of their methods that it lacks is
 * unsupported.
 */
final class HandleIntrinsics {
  private static final Type OBJECT = Type.getType(Object.class);

  /** What a VarHandle refers to: a field, or else any element of a type of array. */
  private record Variable(@Nullable VmField field, VmClass holder, VmClass type, boolean isExact) {
    int coordinates() {
      return field == null ? 2 : field.isStatic() ? 0 : 1;
    }
  }

  private HandleIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics.in(VarHandle.class).eachCall(HandleIntrinsics::accessAt);
    intrinsics.in(MethodHandle.class).eachCall(HandleIntrinsics::invocationAt);
    intrinsics
        .in(VarHandle.class)
        .add("loadLoadFence", AtomicAccess.fence(Fence.LOAD_LOAD))
        .add("storeStoreFence", AtomicAccess.fence(Fence.STORE_STORE))
        .add("acquireFence", AtomicAccess.fence(Fence.ACQUIRE))
        .add("releaseFence", AtomicAccess.fence(Fence.RELEASE))
        .add("fullFence", AtomicAccess.fence(Fence.FULL))
        .add("withInvokeExactBehavior", call -> giveVariant(call, true))
        .add("withInvokeBehavior", call -> giveVariant(call, false))
        .add(
            "coordinateTypes",
            call -> call.forward(call.vm.classes.guest(Handles.class, "coordinatesOf")))
        .add(
            "hasInvokeExactBehavior",
            call ->
                call.give(call.object(0).payload instanceof Variable variable && variable.isExact))
        .add("varType", call -> call.giveType(call.object(0).payload(Variable.class).type));
    intrinsics
        .in(MethodHandles.class)
        .add("lookup", call -> giveLookup(call, call.frame.method.owner))
        .add("publicLookup", call -> giveLookup(call, call.vm.classes.of(Object.class)))
        .add("privateLookupIn", HandleIntrinsics::privateLookup)
        .add("arrayElementVarHandle", HandleIntrinsics::arrayElement)
        .otherwise(
            method -> method.node.name.endsWith("ViewVarHandle") ? null : unlessOverlaid(method));
    intrinsics.in(MethodHandle.class).otherwise(HandleIntrinsics::unlessOverlaid);
    intrinsics
        .in(MethodHandles.Lookup.class)
        .add("lookupClass", call -> call.giveType(call.type(0)))
        .add("in", call -> giveLookup(call, classAt(call, 1)))
        .add(
            "ensureInitialized",
            call -> {
              if (call.isReady(classAt(call, 1))) {
                call.giveType(call.type(1));
              }
            })
        .add("findVarHandle", call -> findField(call, false))
        .add("findStaticVarHandle", call -> findField(call, true))
        .add("unreflectVarHandle", call -> giveHandle(call, call.member(1, VmField.class)))
        .otherwise(HandleIntrinsics::unlessOverlaid);
    intrinsics
        .in(InvokeNatives.class)
        .add("requireAccess", HandleIntrinsics::requireAccess)
        .add("coordinates", HandleIntrinsics::coordinates)
        .add("lookupIn", call -> giveLookup(call, call.type(0)));
  }

  private static @Nullable Intrinsic accessAt(MethodInsnNode site) {
    AtomicAccess access =
        site.getOpcode() == Opcodes.INVOKEVIRTUAL ? AtomicAccess.named(site.name) : null;
    return access == null ? null : call -> access(call, access, site.name);
  }

  private static @Nullable Intrinsic invocationAt(MethodInsnNode site) {
    boolean isExact = site.name.equals("invokeExact");
    return isExact || site.name.equals("invoke")
        ? call -> call.forward(call.vm.adapters.invoking(isExact, site.desc))
        : null;
  }

  private static @Nullable Intrinsic unlessOverlaid(VmMethod method) {
    if (method.hidden) {
      return null;
    }
    return call -> {
      throw new UnsupportedException(method.toString());
    };
  }

  private static void requireAccess(Call call) {
    if (call.member(1, Object.class) instanceof VmField field) {
      Access.require(call.type(0), field.owner(), field.access(), field);
    } else {
      VmMethod method = call.member(1, VmMethod.class);
      Access.require(call.type(0), method.owner, method.node.access, method);
    }
  }

  private static void privateLookup(Call call) {
    call.object(1); // the caller's lookup must not be null
    giveLookup(call, classAt(call, 0));
  }

  private static VmClass classAt(Call call, int index) {
    VmClass type = call.type(index);
    if (type.isPrimitive() || type.component != null) {
      throw new Raise(IllegalArgumentException.class, type + " is a primitive or an array");
    }
    return type;
  }

  private static void giveLookup(Call call, VmClass type) {
    call.give(call.vm.heap.constant(MethodHandles.Lookup.class, type));
  }

  private static void coordinates(Call call) {
    Variable variable = call.object(0).payload(Variable.class);
    call.giveTypes(
        Stream.of(variable.holder, call.vm.classes.of(int.class)).limit(variable.coordinates()));
  }

  private static void arrayElement(Call call) {
    VmClass array = call.type(0);
    if (array.component == null) {
      throw new Raise(IllegalArgumentException.class, "not an array class: " + array);
    }
    call.give(
        call.vm.heap.constant(VarHandle.class, new Variable(null, array, array.component, false)));
  }

  private static void findField(Call call, boolean isStatic) {
    VmField field = call.type(1).findField(call.text(2));
    if (field == null || !field.type().equals(call.type(3).type)) {
      throw new Raise(
          NoSuchFieldException.class, "no such field: " + call.type(1) + "." + call.text(2));
    }
    if (field.isStatic() != isStatic) {
      throw new Raise(
          IllegalAccessException.class, field + (isStatic ? " is not static" : " is static"));
    }
    Access.require(call.type(0), field.owner(), field.access(), field);
    giveHandle(call, field);
  }

  private static void giveHandle(Call call, VmField field) {
    Variable variable = new Variable(field, field.owner(), call.vm.classes.of(field.type()), false);
    call.give(call.vm.heap.constant(VarHandle.class, variable));
  }

  static void access(Call call, AtomicAccess access, String name) {
    if (call.object(0).payload == null) {
      accessView(call, name);
      return;
    }
    Variable variable = call.object(0).payload(Variable.class);
    Type[] exact = new Type[variable.coordinates() + access.kind().operands];
    if (call.parameters.length != exact.length) {
      throw new Raise(
          WrongMethodTypeException.class, name + " takes " + exact.length + " arguments here");
    }
    Arrays.setAll(
        exact,
        i -> i >= variable.coordinates() ? variable.type.type : i == 0 ? OBJECT : Type.INT_TYPE);
    Type result = access.resultType(variable.type.type);
    if (variable.isExact && call.frame.method.owner.isUserClass()) {
      Conversions.requireExact(
          call,
          variable.coordinates() == 0 ? exact : withFirst(exact, variable.holder.type),
          result);
    }
    if (!access.appliesTo(variable.type.type)) {
      throw new Raise(UnsupportedOperationException.class, name + " of a " + variable.type);
    }
    if (!fits(call, exact, result)) {
      Conversions.require(call, exact, result);
      String descriptor =
          Type.getMethodDescriptor(Values.isReference(result) ? OBJECT : result, exact);
      Handle target =
          new Handle(
              Opcodes.H_INVOKEVIRTUAL, "java/lang/invoke/VarHandle", name, descriptor, false);
      call.forward(call.vm.adapters.calling(target, descriptorWithReceiver(call)));
      return;
    }
    VmField field = variable.field;
    if (field != null && field.isFinal() && access.kind() != AtomicAccess.Kind.GET) {
      throw new Raise(UnsupportedOperationException.class, field + " is final");
    }
    if (field != null && field.isStatic() && !call.isReady(field.owner())) {
      return;
    }
    Address address = addressOf(call, variable);
    int last = call.count() - 1;
    for (int i = last; !variable.type.isPrimitive() && i > last - access.kind().operands; i--) {
      if (call.value(i) != 0) {
        ObjectInstructions.cast(call.vm.heap.get(call.value(i)), variable.type);
      }
    }
    if (field == null && access.stores()) {
      ObjectInstructions.checkElement(
          call.vm.heap, call.thread, address.object(), call.value(last), call.taint(last));
    }
    boolean casts =
        Values.isReference(call.result)
            && !call.result.equals(OBJECT)
            && !call.result.equals(result);
    access.perform(
        call,
        address,
        (value, taint) -> {
          if (casts && value != 0) {
            ObjectInstructions.cast(call.vm.heap.get(value), call.vm.classes.of(call.result));
          }
          call.give(value, taint);
        });
  }

  private static Type[] withFirst(Type[] types, Type first) {
    Type[] changed = types.clone();
    changed[0] = first;
    return changed;
  }

  private static void giveVariant(Call call, boolean isExact) {
    if (call.object(0).payload == null && !(isExact && call.isFromUser())) {
      call.give(call.object(0)); // a view of bytes, which the JDK calls exactly in any case
      return;
    }
    Variable variable = call.object(0).payload(Variable.class);
    call.give(
        call.vm.heap.constant(
            VarHandle.class,
            new Variable(variable.field, variable.holder, variable.type, isExact)));
  }

  /**
   * A view of bytes or of a segment is the JDK's own handle, whose static methods need no linking.
   */
  private static void accessView(Call call, String name) {
    HeapObject handle = call.object(0);
    if (handle.type.name.contains("VarHandleByteArrayAs")) {
      forwardTo(handle.type, call, name);
    } else if (handle.type.name.endsWith("/SegmentVarHandle")) { // one class serves every type
      follow(
          call,
          handle,
          "vform",
          form ->
              follow(
                  call,
                  form,
                  "implClass",
                  type -> forwardTo(type.payload(VmClass.class), call, name)));
    } else {
      throw new UnsupportedException(
          "an access through a " + handle.type.simpleName(),
          "Use a ByteBuffer or an array instead");
    }
  }

  private static void follow(
      Call call, HeapObject holder, String field, Consumer<HeapObject> then) {
    call.vm.load(
        call.thread,
        new Address(holder, holder.type.field(field).slot(), call.taint(0)),
        Mode.PLAIN,
        (value, taint) -> then.accept(call.thread.dereference(call.vm.heap, value, taint)));
  }

  private static void forwardTo(VmClass accesses, Call call, String name) {
    List<VmMethod> overloads =
        Stream.iterate(accesses, Objects::nonNull, type -> type.superclass)
            .flatMap(type -> type.signatures().stream())
            .filter(signature -> signature.startsWith(name + "("))
            .map(accesses::method)
            .filter(VmMethod::isStatic)
            .toList();
    if (overloads.isEmpty()) {
      throw new Raise(UnsupportedOperationException.class, name);
    }
    VmMethod method =
        overloads.stream()
            .filter(each -> each.parameterTypes.length == call.count())
            .findAny()
            .orElseThrow(
                () ->
                    new Raise(
                        WrongMethodTypeException.class, "wrong number of arguments for " + name));
    call.forward(call.vm.adapters.calling(method.handle(), descriptorWithReceiver(call)));
  }

  private static Address addressOf(Call call, Variable variable) {
    VmField field = variable.field;
    if (field != null && field.isStatic()) {
      return new Address(call.vm.heap.statics(field.owner()), field.slot(), IndexSet.EMPTY);
    }
    HeapObject holder = call.object(1);
    ObjectInstructions.cast(holder, variable.holder);
    return field == null
        ? ObjectInstructions.element(
            call.thread, holder, call.integer(2), call.taint(1).union(call.taint(2)))
        : new Address(holder, field.slot(), call.taint(1));
  }

  /** Whether the call needs no boxing or widening. A result may be dropped. */
  private static boolean fits(Call call, Type[] parameters, Type result) {
    for (int i = 0; i < parameters.length; i++) {
      if (!isSameSort(call.parameters[i], parameters[i])) {
        return false;
      }
    }
    return call.result.getSort() == Type.VOID || isSameSort(call.result, result);
  }

  private static boolean isSameSort(Type a, Type b) {
    return Values.isReference(a) ? Values.isReference(b) : a.getSort() == b.getSort();
  }

  private static String descriptorWithReceiver(Call call) {
    return "(" + OBJECT + Type.getMethodDescriptor(call.result, call.parameters).substring(1);
  }
}
