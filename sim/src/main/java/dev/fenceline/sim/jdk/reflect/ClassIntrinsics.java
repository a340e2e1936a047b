package dev.fenceline.sim.jdk.reflect;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/** The natives of {@code Class} that tell of the class itself. */
final class ClassIntrinsics {
  private static final List<Type> PRIMITIVES =
      "VZBCSIJFD".chars().mapToObj(letter -> Type.getType(Character.toString(letter))).toList();

  /** The class file version that a class with no file counts as having. */
  private static final int THIS_VERSION = Opcodes.V17 + Runtime.version().feature() - 17;

  private ClassIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(Class.class)
        .since(21)
        .add(
            "getClassFileVersion0",
            call -> call.give(fact(call, node -> node.version).orElse(THIS_VERSION)))
        .add("getClassAccessFlagsRaw0", call -> call.give(call.type(0).access & 0xFFFF));
    intrinsics
        .in(Class.class)
        .usesFields("componentType")
        .add("getName", call -> call.giveText(call.type(0).toString()))
        .add("getSimpleName", call -> call.giveText(simpleName(call.type(0))))
        .add("getPackageName", call -> call.giveText(packageName(call.type(0))))
        .add("getModifiers", call -> call.give(modifiers(call.type(0))))
        .add("isInterface", call -> call.give(call.type(0).isInterface()))
        .add("isPrimitive", call -> call.give(call.type(0).isPrimitive()))
        .add("isArray", call -> call.give(call.type(0).component != null))
        .add("isHidden", call -> call.give(call.type(0).name.contains("$$Lambda")))
        .add(
            "isRecord0",
            call -> call.give(fact(call, node -> node.access & Opcodes.ACC_RECORD).orElse(0) != 0))
        .add(
            "getSuperclass",
            call -> call.giveType(call.type(0).isInterface() ? null : call.type(0).superclass))
        .add("getInterfaces", call -> call.giveTypes(call.type(0).interfaces.stream()))
        .add(
            "isInstance",
            call ->
                call.give(
                    call.value(1) != 0
                        && call.vm.heap.get(call.value(1)).isInstanceOf(call.type(0))))
        .add("isAssignableFrom", call -> call.give(call.type(1).isSubtypeOf(call.type(0))))
        .add("desiredAssertionStatus", call -> call.give(call.type(0).isUserClass()))
        .add("getPrimitiveClass", ClassIntrinsics::primitive)
        .add("forName0", ClassIntrinsics::forName)
        .add("getEnumConstantsShared", ClassIntrinsics::enumConstants)
        .add(
            "getGenericSignature0",
            call -> call.giveText(fact(call, node -> node.signature).orElse(null)));
    addNesting(intrinsics);
    intrinsics
        .in("jdk/internal/reflect/Reflection")
        .add("registerMethodsToFilter registerFieldsToFilter", Intrinsics.NOTHING)
        .add("filterFields filterMethods", call -> call.give(call.value(1)))
        .add("getClassAccessFlags", call -> call.give(call.type(0).access & 0xFFFF))
        .add(
            "areNestMates",
            call -> call.give(call.type(0).nestHost().equals(call.type(1).nestHost())))
        .add("getCallerClass", call -> call.giveType(callerOf(call)));
    // The real JVM initialises this class as it starts, and before the factory that it keeps.
    Function<VmMethod, Intrinsic> afterAccessibleObject =
        method ->
            call -> {
              if (call.isReady(call.vm.classes.of(AccessibleObject.class))
                  && call.isReady(method.owner)) {
                call.forward(method);
              }
            };
    intrinsics
        .in("jdk/internal/reflect/ReflectionFactory")
        .wrap("getReflectionFactory", afterAccessibleObject);
    intrinsics
        .in("jdk/internal/access/SharedSecrets")
        .wrap("getJavaLangReflectAccess", afterAccessibleObject);
  }

  private static void addNesting(Intrinsics intrinsics) {
    intrinsics
        .in(Class.class)
        .add(
            "getSimpleBinaryName0",
            call ->
                call.giveText(call.type(0).nesting().map(inner -> inner.innerName).orElse(null)))
        .add(
            "getDeclaringClass0",
            call ->
                call.giveType(
                    call.type(0)
                        .nesting()
                        .map(inner -> inner.outerName)
                        .map(call.vm.classes::named)
                        .orElse(null)))
        .add("getDeclaredClasses0", ClassIntrinsics::memberClasses)
        .add("getEnclosingMethod0", ClassIntrinsics::enclosingMethod)
        .add("getNestHost0", call -> call.giveType(call.vm.classes.named(call.type(0).nestHost())))
        .add("getNestMembers0", ClassIntrinsics::nestMembers)
        .add(
            "getPermittedSubclasses0",
            call ->
                fact(call, node -> node.permittedSubclasses)
                    .ifPresentOrElse(names -> giveNamed(call, names.stream()), () -> call.give(0)));
  }

  /** Returns something from the receiver's class file. */
  private static <T> Optional<T> fact(Call call, Function<ClassNode, T> part) {
    return call.type(0).node().map(part);
  }

  private static void giveNamed(Call call, Stream<String> names) {
    call.giveTypes(names.map(call.vm.classes::named));
  }

  private static String simpleName(VmClass type) {
    return type.nesting().filter(inner -> inner.innerName == null).isPresent()
        ? ""
        : type.simpleName();
  }

  private static String packageName(VmClass type) {
    return type.component != null
        ? packageName(type.component)
        : type.isPrimitive() ? "java.lang" : type.packageName();
  }

  private static int modifiers(VmClass type) {
    if (type.component != null) {
      int visibility = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE;
      return (modifiers(type.component) & visibility) | Modifier.ABSTRACT | Modifier.FINAL;
    }
    return type.nesting().map(inner -> inner.access).orElse(type.access)
        & ~Opcodes.ACC_SUPER
        & 0x7FFF;
  }

  private static void nestMembers(Call call) {
    VmClass host = call.vm.classes.named(call.type(0).nestHost());
    Stream<String> members =
        host.node().map(node -> node.nestMembers).stream().flatMap(List::stream);
    giveNamed(call, Stream.concat(Stream.of(host.name), members));
  }

  private static void memberClasses(Call call) {
    String outer = call.type(0).name;
    Stream<InnerClassNode> mentioned =
        fact(call, node -> node.innerClasses).stream().flatMap(List::stream);
    giveNamed(
        call, mentioned.filter(inner -> outer.equals(inner.outerName)).map(inner -> inner.name));
  }

  private static void enclosingMethod(Call call) {
    Heap heap = call.vm.heap;
    ClassNode node = call.type(0).node().orElse(null);
    if (node == null || node.outerClass == null) {
      call.give(0);
      return;
    }
    LongStream texts =
        Stream.of(node.outerMethod, node.outerMethodDesc)
            .mapToLong(text -> text == null ? 0 : heap.string(text).id);
    call.giveArray(
        Object[].class,
        LongStream.concat(
            LongStream.of(heap.mirror(call.vm.classes.named(node.outerClass)).id), texts));
  }

  /** Looks past the method that asks, and past reflection and handles. */
  private static @Nullable VmClass callerOf(Call call) {
    for (Frame frame = call.frame.caller(); frame != null; frame = frame.caller()) {
      String name = frame.method.owner.name;
      if (name.contains("$$") && frame.method.owner.isGenerated() && !name.startsWith("adapter")) {
        return call.vm.classes.named(name.substring(0, name.lastIndexOf("$$")));
      } else if (!frame.method.hidden) {
        return frame.method.owner;
      }
    }
    return call.vm.classes.of(Object.class); // the JDK's own look-up, or the launcher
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
    if (call.text(0).contains("/") || !call.vm.classes.exists(name)) {
      throw new Raise(ClassNotFoundException.class, call.text(0));
    }
    VmClass type = call.vm.classes.named(name);
    boolean isOfTheJdk = call.decisive(2) == 0 || "platform".equals(call.object(2).payload);
    if (isOfTheJdk && call.vm.classes.isOnTheClassPath(type)) {
      throw new Raise(ClassNotFoundException.class, call.text(0));
    } else if (call.integer(1) == 0 || call.isReady(type)) {
      call.giveType(type);
    }
  }

  /** With no cache, which would race. */
  private static void enumConstants(Call call) {
    VmClass type = call.type(0);
    VmMethod values = type.declaredMethod("values()[" + type.type.getDescriptor());
    if (values == null || (type.access & Opcodes.ACC_ENUM) == 0) {
      call.give(0);
    } else if (call.isReady(type)) {
      call.thread.call(values);
    }
  }
}
