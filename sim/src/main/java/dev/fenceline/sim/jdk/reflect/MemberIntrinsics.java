package dev.fenceline.sim.jdk.reflect;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.io.ObjectStreamClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.ParameterNode;

/** The natives under reflection: a class's members and annotations, and calls of them. */
final class MemberIntrinsics {
  private static final String CONSTANT_POOL = "jdk/internal/reflect/ConstantPool";

  private MemberIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    Members.declareFields(intrinsics);
    intrinsics
        .in(Class.class)
        .add("getDeclaredFields0", MemberIntrinsics::fields)
        .add(
            "getDeclaredMethods0",
            call -> methods(call, Method[].class, name -> !name.startsWith("<")))
        .add(
            "getDeclaredConstructors0",
            call -> methods(call, Constructor[].class, "<init>"::equals))
        .add("getRecordComponents0", MemberIntrinsics::components)
        .add("getRawAnnotations", call -> annotations(call, node -> node.visibleAnnotations))
        .add(
            "getRawTypeAnnotations", call -> annotations(call, node -> node.visibleTypeAnnotations))
        .add(
            "getConstantPool",
            call ->
                call.give(
                    call.vm.heap.constant(
                        call.vm.classes.named(CONSTANT_POOL), call.type(0), unused -> {})));
    intrinsics
        .in(ObjectStreamClass.class)
        .add("initNative", Intrinsics.NOTHING)
        .add(
            "hasStaticInitializer",
            call -> call.give(call.type(0).declaredMethod("<clinit>()V") != null));
    intrinsics
        .in(CONSTANT_POOL)
        .add(
            "getUTF8At getIntAt getLongAt getFloatAt getDoubleAt",
            call ->
                call.give(
                    call.vm.heap.valueOf(
                        Members.of(call.vm)
                            .annotationsOf(call.type(0))
                            .constant(call.integer(1)))));
    intrinsics
        .in(Executable.class)
        .add(
            "getTypeAnnotationBytes0",
            call -> {
              VmMethod method = call.member(0, VmMethod.class);
              giveAnnotations(call, method.owner, method.node.visibleTypeAnnotations);
            });
    intrinsics
        .in(Field.class)
        .add(
            "getTypeAnnotationBytes0",
            call -> {
              VmField field = call.member(0, VmField.class);
              giveAnnotations(call, field.owner(), Members.nodeOf(field).visibleTypeAnnotations);
            });
    intrinsics
        .in(ReflectNatives.class)
        .add("findMethod", MemberIntrinsics::findMethod)
        .add("findField", MemberIntrinsics::findField)
        .add(
            "parameterNames",
            call ->
                parameters(
                    call,
                    String[].class,
                    each -> each.name == null ? 0 : call.vm.heap.string(each.name).id))
        .add("parameterModifiers", call -> parameters(call, int[].class, each -> each.access))
        .add("invoke", MemberIntrinsics::invoke)
        .add("proxyClass", MemberIntrinsics::proxyClass);
  }

  private static boolean isWanted(Call call, Object node, int access) {
    return call.type(0).shows(node) && (call.integer(1) == 0 || Modifier.isPublic(access));
  }

  private static void fields(Call call) {
    VmClass type = call.type(0);
    call.giveArray(
        Field[].class,
        type.node().stream()
            .flatMap(node -> node.fields.stream())
            .filter(node -> isWanted(call, node, node.access))
            .mapToLong(node -> Members.of(call.vm).of(type.field(node.name)).id));
  }

  private static void methods(Call call, Class<?> array, Predicate<String> named) {
    VmClass type = call.type(0);
    call.giveArray(
        array,
        type.node().stream()
            .flatMap(node -> node.methods.stream())
            .filter(node -> named.test(node.name) && isWanted(call, node, node.access))
            .mapToLong(node -> Members.of(call.vm).of(type.method(node.name + node.desc)).id));
  }

  private static void components(Call call) {
    VmClass type = call.type(0);
    call.giveArray(
        RecordComponent[].class,
        type.node().map(node -> node.recordComponents).stream()
            .flatMap(List::stream)
            .mapToLong(node -> Members.of(call.vm).of(type, node).id));
  }

  private static void annotations(
      Call call, Function<ClassNode, @Nullable List<? extends AnnotationNode>> part) {
    giveAnnotations(call, call.type(0), call.type(0).node().map(part).orElse(null));
  }

  private static void giveAnnotations(
      Call call, VmClass owner, @Nullable List<? extends AnnotationNode> annotations) {
    call.give(
        annotations == null
            ? null
            : call.vm.heap.bytes(
                annotations, () -> Members.of(call.vm).annotationsOf(owner).of(annotations)));
  }

  private static void parameters(Call call, Class<?> array, ToLongFunction<ParameterNode> part) {
    List<ParameterNode> parameters = call.member(0, VmMethod.class).node.parameters;
    call.giveArray(array, Stream.ofNullable(parameters).flatMap(List::stream).mapToLong(part));
  }

  private static void findMethod(Call call) {
    String signature = call.text(1) + call.text(2);
    VmClass type = call.type(0);
    VmMethod method =
        signature.startsWith("<") ? type.declaredMethod(signature) : type.findMethod(signature);
    call.give(
        method == null || !method.owner.shows(method.node) ? null : Members.of(call.vm).of(method));
  }

  private static void findField(Call call) {
    VmField field = call.type(0).findField(call.text(1));
    call.give(field == null ? null : Members.of(call.vm).of(field));
  }

  private static void invoke(Call call) {
    boolean isVariant = call.integer(1) != 0;
    Handle target;
    if (call.member(0, Object.class) instanceof VmField field) {
      target = field.handle(isVariant);
    } else {
      VmMethod method = call.member(0, VmMethod.class);
      target =
          isVariant
              ? new Handle(
                  Opcodes.H_INVOKESPECIAL,
                  method.owner.name,
                  method.node.name,
                  method.node.desc,
                  false)
              : method.handle();
    }
    call.thread.call(call.vm.adapters.spreading(target), call.decisive(2));
  }

  private static void proxyClass(Call call) {
    List<VmClass> interfaces =
        LongStream.of(call.elements(call.object(0)))
            .mapToObj(id -> call.vm.heap.get(id).payload(VmClass.class))
            .toList();
    call.giveType(Proxies.implementing(call.vm.classes, interfaces));
  }
}
