package dev.fenceline.sim.jvm.natives;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What {@code Class} knows, and the reflective objects that it hands out. */
final class ClassIntrinsics {
  private static final List<Type> PRIMITIVES =
      "VZBCSIJFD".chars().mapToObj(letter -> Type.getType(Character.toString(letter))).toList();

  private ClassIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(Class.class)
        .add("getName", call -> call.giveText(call.type(0).toString()))
        .add(
            "getSimpleName",
            call -> call.giveText(call.type(0).isAnonymous() ? "" : call.type(0).simpleName()))
        .add("getPackageName", call -> call.giveText(call.type(0).packageName()))
        .add(
            "getCanonicalName",
            call -> call.giveText(call.type(0).type.getClassName().replace('$', '.')))
        .add("getModifiers", call -> call.give(call.type(0).access & ~Opcodes.ACC_SUPER & 0xFFFF))
        .add("isInterface", call -> call.give(call.type(0).isInterface()))
        .add("isPrimitive", call -> call.give(call.type(0).isPrimitive()))
        .add("isArray", call -> call.give(call.type(0).component != null))
        .add("isHidden", call -> call.give(call.type(0).isGenerated()))
        .add("isAnonymousClass", call -> call.give(call.type(0).isAnonymous()))
        .add("hasEnclosingMethodInfo", call -> call.give(call.type(0).isDeclaredInCode()))
        .add(
            "getDeclaringClass0",
            call ->
                call.giveType(
                    call.type(0).declaringClass().map(call.vm.classes::named).orElse(null)))
        .add("getEnclosingMethod", ClassIntrinsics::enclosingMethod)
        .add("getComponentType componentType", call -> call.giveType(call.type(0).component))
        .add(
            "getSuperclass",
            call -> call.giveType(call.type(0).isInterface() ? null : call.type(0).superclass))
        .add("getInterfaces", ClassIntrinsics::interfaces)
        .add(
            "isInstance",
            call ->
                call.give(
                    call.value(1) != 0
                        && call.vm.heap.get(call.value(1)).isInstanceOf(call.type(0))))
        .add("isAssignableFrom", call -> call.give(call.type(1).isSubtypeOf(call.type(0))))
        .add("desiredAssertionStatus", call -> call.give(call.type(0).isUserClass()))
        .add("getPrimitiveClass", ClassIntrinsics::primitive)
        .add("forName", ClassIntrinsics::forName)
        .add("getEnumConstantsShared", ClassIntrinsics::enumConstants)
        .add("getDeclaredField", call -> giveField(call, call.type(0).declaredField(call.text(1))))
        .add("getField", call -> giveField(call, call.type(0).findField(call.text(1))))
        .add("getDeclaredMethod", call -> giveMethod(call, call.text(1), 2, false))
        .add("getMethod", call -> giveMethod(call, call.text(1), 2, true))
        .add("getDeclaredConstructor", call -> giveMethod(call, "<init>", 1, false))
        .add("getConstructor", call -> giveMethod(call, "<init>", 1, true));
    intrinsics
        .in("jdk/internal/reflect/Reflection")
        .add("registerMethodsToFilter registerFieldsToFilter", Intrinsics.NOTHING)
        .add(
            "getCallerClass",
            call -> call.giveType(requireNonNull(call.frame.caller()).method.owner));
  }

  private static void interfaces(Call call) {
    Heap heap = call.vm.heap;
    call.give(
        heap.constantArray(
            Class[].class,
            call.type(0).interfaces.stream().mapToLong(each -> heap.mirror(each).id).toArray()));
  }

  private static void primitive(Call call) {
    String name = call.text(0);
    Type type =
        PRIMITIVES.stream()
            .filter(each -> each.getClassName().equals(name))
            .findFirst()
            .orElseThrow();
    call.giveType(call.vm.classes.of(type));
  }

  private static void forName(Call call) {
    String name = call.text(0).replace('.', '/');
    if (!call.vm.classes.exists(name)) {
      throw new Raise(ClassNotFoundException.class, call.text(0));
    }
    VmClass type = call.vm.classes.named(name);
    if ((call.count() > 1 && call.integer(1) == 0) || call.isReady(type)) {
      call.giveType(type);
    }
  }

  private static void enumConstants(Call call) {
    VmClass type = call.type(0);
    VmMethod values = type.declaredMethod("values()[" + type.type.getDescriptor());
    if (values == null) {
      call.give(0);
    } else if (call.isReady(type)) {
      call.thread.call(values);
    }
  }

  private static void giveField(Call call, @Nullable VmField field) {
    if (field == null) {
      throw new Raise(NoSuchFieldException.class, call.text(1));
    }
    Heap heap = call.vm.heap;
    call.give(
        heap.constant(
            Field.class,
            field,
            object -> {
              describe(heap, object, field.owner(), field.access());
              Heap.set(object, "name", heap.string(field.name()).id);
              Heap.set(object, "type", heap.mirror(call.vm.classes.of(field.type())).id);
            }));
  }

  private static void giveMethod(Call call, String name, int typesArgument, boolean isPublic) {
    Heap heap = call.vm.heap;
    long[] mirrors =
        call.value(typesArgument) == 0 ? new long[0] : call.elements(call.object(typesArgument));
    String prefix =
        LongStream.of(mirrors)
            .mapToObj(id -> heap.get(id).payload(VmClass.class).type.getDescriptor())
            .collect(joining("", name + "(", ")"));
    VmClass type = call.type(0);
    boolean isConstructor = name.equals("<init>");
    VmMethod method =
        (isPublic && !isConstructor ? type.supertypes() : Stream.of(type))
            .flatMap(owner -> owner.signatures().stream())
            .filter(signature -> signature.startsWith(prefix))
            .map(type::findMethod)
            .filter(Objects::nonNull)
            .filter(found -> !isPublic || Modifier.isPublic(found.node.access))
            .filter(found -> !type.isInterface() || found.owner.isInterface())
            .min(Comparator.comparing(found -> found.node.access & Opcodes.ACC_BRIDGE))
            .orElseThrow(() -> new Raise(NoSuchMethodException.class, type + "." + prefix));
    giveMethod(call, method);
  }

  private static void enclosingMethod(Call call) {
    VmMethod method = call.type(0).enclosingMethod(call.vm.classes);
    if (method == null || method.isConstructor()) {
      call.give(0);
    } else {
      giveMethod(call, method);
    }
  }

  private static void giveMethod(Call call, VmMethod method) {
    Heap heap = call.vm.heap;
    boolean isConstructor = method.isConstructor();
    long[] mirrors =
        Stream.of(Type.getArgumentTypes(method.node.desc))
            .mapToLong(type -> heap.mirror(call.vm.classes.of(type)).id)
            .toArray();
    call.give(
        heap.constant(
            isConstructor ? Constructor.class : Method.class,
            method,
            object -> {
              describe(heap, object, method.owner, method.node.access);
              Heap.set(object, "parameterTypes", heap.constantArray(Class[].class, mirrors).id);
              if (!isConstructor) {
                Heap.set(object, "name", heap.string(method.node.name).id);
                Heap.set(
                    object, "returnType", heap.mirror(call.vm.classes.of(method.returnType)).id);
              }
            }));
  }

  private static void describe(Heap heap, HeapObject member, VmClass owner, int access) {
    Heap.set(member, "clazz", heap.mirror(owner).id);
    Heap.set(member, "modifiers", access & 0xFFFF);
  }
}
