package dev.fenceline.sim.jdk.reflect;

import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.bind.Vm;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** Makes the reflective objects that a JVM hands to the JDK, of which programs get copies. */
final class Members {
  private final ClassTable classes;
  private final Heap heap;
  private final Map<VmClass, RawAnnotations> annotations = new HashMap<>();

  private record Component(VmClass owner, String name) {}

  private Members(ClassTable classes, Heap heap) {
    this.classes = classes;
    this.heap = heap;
  }

  static void declareFields(Intrinsics intrinsics) {
    String common = "clazz signature annotations ";
    String executable =
        common + "root modifiers parameterTypes exceptionTypes parameterAnnotations";
    intrinsics.in(Field.class).usesFields(common + "root trustedFinal modifiers name type");
    intrinsics.in(Constructor.class).usesFields(executable);
    intrinsics.in(Method.class).usesFields(executable + " name returnType annotationDefault");
    intrinsics.in(RecordComponent.class).usesFields(common + "name type typeAnnotations");
  }

  static Members of(Vm vm) {
    return vm.part(Members.class, unused -> new Members(vm.classes, vm.heap));
  }

  RawAnnotations annotationsOf(VmClass type) {
    return annotations.computeIfAbsent(type, unused -> new RawAnnotations());
  }

  static FieldNode nodeOf(VmField field) {
    return field.owner().node().orElseThrow().fields.stream()
        .filter(node -> node.name.equals(field.name()))
        .findFirst()
        .orElseThrow();
  }

  HeapObject of(VmField field) {
    return heap.constant(
        Field.class,
        field,
        object -> {
          FieldNode node = nodeOf(field);
          describe(
              object,
              field.owner(),
              node.signature,
              annotationsOf(field.owner()).of(node.visibleAnnotations));
          boolean isFixed = field.isStatic() || (field.owner().access & Opcodes.ACC_RECORD) != 0;
          Heap.set(object, "trustedFinal", Values.of(field.isFinal() && isFixed));
          Heap.set(object, "modifiers", field.access() & 0xFFFF);
          Heap.set(object, "name", text(field.name()));
          Heap.set(object, "type", mirror(field.type()));
        });
  }

  HeapObject of(VmMethod method) {
    return heap.constant(
        method.isConstructor() ? Constructor.class : Method.class,
        method,
        object -> {
          MethodNode node = method.node;
          RawAnnotations raw = annotationsOf(method.owner);
          describe(object, method.owner, node.signature, raw.of(node.visibleAnnotations));
          Heap.set(object, "modifiers", node.access & 0xFFFF);
          Heap.set(object, "parameterTypes", mirrors(Stream.of(method.parameterTypes)));
          Heap.set(
              object, "exceptionTypes", mirrors(node.exceptions.stream().map(Type::getObjectType)));
          Heap.set(object, "parameterAnnotations", bytes(raw.ofParameters(node)));
          if (!method.isConstructor()) {
            Heap.set(object, "name", text(node.name));
            Heap.set(object, "returnType", mirror(method.returnType));
            Heap.set(object, "annotationDefault", bytes(raw.ofDefault(node)));
          }
        });
  }

  HeapObject of(VmClass owner, RecordComponentNode node) {
    return heap.constant(
        RecordComponent.class,
        new Component(owner, node.name),
        object -> {
          describe(object, owner, node.signature, annotationsOf(owner).of(node.visibleAnnotations));
          Heap.set(object, "name", text(node.name));
          Heap.set(object, "type", mirror(Type.getType(node.descriptor)));
          Heap.set(
              object,
              "typeAnnotations",
              bytes(annotationsOf(owner).of(node.visibleTypeAnnotations)));
        });
  }

  private void describe(
      HeapObject member, VmClass owner, @Nullable String signature, byte @Nullable [] annotated) {
    Heap.set(member, "clazz", heap.mirror(owner).id);
    Heap.set(member, "signature", text(signature));
    Heap.set(member, "annotations", bytes(annotated));
  }

  private long text(@Nullable String text) {
    return text == null ? 0 : heap.string(text).id;
  }

  private long bytes(byte @Nullable [] bytes) {
    return bytes == null ? 0 : heap.bytes(bytes).id;
  }

  private long mirror(Type type) {
    return heap.mirror(classes.of(type)).id;
  }

  private long mirrors(Stream<Type> types) {
    return heap.constantArray(Class[].class, types.mapToLong(this::mirror).toArray()).id;
  }
}
