package dev.fenceline.sim.jvm.classes;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Links the constants and call sites that a bootstrap method computes. Each gets a class whose
 * initialiser calls that, so that it runs once, and before the test if it can.
 */
public final class Bootstraps {

  private final ClassTable table;
  private final VmClass caller;

  Bootstraps(ClassTable table, VmClass caller) {
    this.table = table;
    this.caller = caller;
  }

  /** Whether an entry of a constant pool takes code to make. */
  public static boolean isComputed(Object constant) {
    return constant instanceof Handle
        || constant instanceof ConstantDynamic
        || (constant instanceof Type type && type.getSort() == Type.METHOD);
  }

  static Type typeOf(Object constant) {
    return constant instanceof ConstantDynamic dynamic
        ? Type.getType(dynamic.getDescriptor())
        : Adapters.OBJECT;
  }

  /** Writes code that pushes a computed constant. */
  void push(GeneratorAdapter code, Object constant) {
    pushOnce(code, constant.toString(), initializer -> compute(initializer, constant));
    Adapters.convert(code, Adapters.OBJECT, typeOf(constant));
  }

  /** Writes the body of a method that calls a site's target with its arguments. */
  void call(GeneratorAdapter code, String key, InvokeDynamicInsnNode site) {
    pushOnce(
        code,
        key,
        initializer ->
            bootstrap(
                initializer,
                site.bsm,
                site.name,
                Type.getMethodType(site.desc),
                List.of(site.bsmArgs)));
    code.invokeVirtual(
        Type.getType(java.lang.invoke.CallSite.class),
        Method.getMethod("java.lang.invoke.MethodHandle getTarget()"));
    code.loadArgs();
    code.invokeVirtual(Type.getType(MethodHandle.class), new Method("invokeExact", site.desc));
  }

  private void pushOnce(GeneratorAdapter code, String key, Consumer<GeneratorAdapter> compute) {
    Type holder = Type.getObjectType(caller.name + "$$Constant " + key.replaceAll("[/;\\[$]", "_"));
    table.synthetic(
        holder.getInternalName(),
        caller.isUserClass() ? ClassFile.Provenance.USER : ClassFile.Provenance.HIDDEN,
        node -> {
          node.visitField(
              Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
              "value",
              Adapters.OBJECT.getDescriptor(),
              null,
              null);
          Adapters.addMethod(
              node,
              Opcodes.ACC_STATIC,
              "<clinit>",
              "()V",
              compute.andThen(
                  initializer -> initializer.putStatic(holder, "value", Adapters.OBJECT)));
        });
    code.getStatic(holder, "value", Adapters.OBJECT);
  }

  private void compute(GeneratorAdapter code, Object constant) {
    if (constant instanceof Handle handle) {
      code.push(handle.getTag());
      code.push(Type.getObjectType(handle.getOwner()));
      code.push(handle.getName());
      code.push(Adapters.signatureOf(handle).getDescriptor());
      table.method(Upcall.RESOLVE_HANDLE).invokeFrom(code);
    } else if (constant instanceof ConstantDynamic dynamic) {
      List<Object> arguments =
          IntStream.range(0, dynamic.getBootstrapMethodArgumentCount())
              .mapToObj(dynamic::getBootstrapMethodArgument)
              .toList();
      bootstrap(code, dynamic.getBootstrapMethod(), dynamic.getName(), typeOf(dynamic), arguments);
    } else {
      code.push(constant.toString());
      table.method(Upcall.RESOLVE_TYPE).invokeFrom(code);
    }
  }

  private void bootstrap(
      GeneratorAdapter code, Handle method, String name, Type type, List<Object> arguments) {
    List<Object> all = Stream.concat(Stream.of(type), arguments.stream()).toList();
    compute(code, method);
    code.push(caller.type);
    code.push(name);
    code.push(all.size());
    code.newArray(Adapters.OBJECT);
    for (int i = 0; i < all.size(); i++) {
      code.dup();
      code.push(i);
      pushBoxed(code, all.get(i));
      code.arrayStore(Adapters.OBJECT);
    }
    table.method(Upcall.BOOTSTRAP).invokeFrom(code);
  }

  private void pushBoxed(GeneratorAdapter code, Object constant) {
    if (isComputed(constant)) {
      compute(code, constant);
    } else if (constant instanceof Type type) {
      code.push(type);
    } else {
      code.visitLdcInsn(constant);
      code.valueOf(Type.getType(MethodType.methodType(constant.getClass()).unwrap().returnType()));
    }
  }
}
