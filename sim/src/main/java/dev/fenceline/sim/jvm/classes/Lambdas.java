package dev.fenceline.sim.jvm.classes;

import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.SerializedLambda;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class behind a lambda or a method reference: final fields for what it captures. */
final class Lambdas {
  private final Type capturer;
  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Type[] captured;
  private final Method constructor;

  private Lambdas(Type capturer, String name, InvokeDynamicInsnNode site) {
    this.capturer = capturer;
    this.self = Type.getObjectType(name);
    this.site = site;
    this.captured = Type.getArgumentTypes(site.desc);
    this.constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /** Defines the class, and returns the code that creates an instance. */
  static Consumer<GeneratorAdapter> factory(
      ClassTable table, Type capturer, String name, InvokeDynamicInsnNode site) {
    Lambdas lambda = new Lambdas(capturer, name, site);
    table.synthetic(name, lambda::define);
    return code -> {
      code.newInstance(lambda.self);
      code.dup();
      code.loadArgs();
      code.invokeConstructor(lambda.self, lambda.constructor);
    };
  }

  private void define(ClassNode node) {
    node.interfaces.add(Type.getReturnType(site.desc).getInternalName());
    node.visitInnerClass(node.name, null, "lambda", node.access);
    for (int i = 0; i < captured.length; i++) {
      node.visitField(Opcodes.ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
    }
    Adapters.addMethod(node, 0, "<init>", constructor.getDescriptor(), this::capture);
    Adapters.addMethod(node, 0, site.name, site.bsmArgs[0].toString(), this::forward);
    // After altMetafactory's flags come marker interfaces and bridges, each list with its length.
    for (int i = 3; i < site.bsmArgs.length; i++) {
      if (site.bsmArgs[i] instanceof Type type && type.getSort() == Type.METHOD) {
        Adapters.addMethod(node, 0, site.name, type.getDescriptor(), this::forward);
      } else if (site.bsmArgs[i] instanceof Type marker) {
        node.interfaces.add(marker.getInternalName());
      } else if (i == 3 && ((int) site.bsmArgs[i] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
        node.interfaces.add(Type.getInternalName(Serializable.class));
        Adapters.addMethod(node, 0, "writeReplace", "()Ljava/lang/Object;", this::describe);
      }
    }
  }

  private void capture(GeneratorAdapter code) {
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "captured" + i, captured[i]);
    }
  }

  /** Makes the lambda's serial form, from which libraries also learn what it refers to. */
  private void describe(GeneratorAdapter code) {
    Handle target = (Handle) site.bsmArgs[1];
    Type form = Type.getType(SerializedLambda.class);
    Type object = Type.getType(Object.class);
    code.newInstance(form);
    code.dup();
    code.push(capturer);
    code.push(Type.getReturnType(site.desc).getInternalName());
    code.push(site.name);
    code.push(site.bsmArgs[0].toString());
    code.push(target.getTag());
    code.push(target.getOwner());
    code.push(target.getName());
    code.push(target.getDesc());
    code.push(site.bsmArgs[2].toString());
    code.push(captured.length);
    code.newArray(object);
    for (int i = 0; i < captured.length; i++) {
      code.dup();
      code.push(i);
      code.loadThis();
      code.getField(self, "captured" + i, captured[i]);
      code.valueOf(captured[i]);
      code.arrayStore(object);
    }
    code.invokeConstructor(
        form,
        Method.getMethod(
            "void <init>(Class, String, String, String, int, String, String, String, String, Object[])"));
  }

  private void forward(GeneratorAdapter code) {
    Handle target = (Handle) site.bsmArgs[1];
    Type instantiated = (Type) site.bsmArgs[2];
    Type[] given =
        Stream.concat(Stream.of(captured), Stream.of(instantiated.getArgumentTypes()))
            .toArray(Type[]::new);
    Adapters.call(
        code,
        target,
        given,
        i -> {
          if (i < captured.length) {
            code.loadThis();
            code.getField(self, "captured" + i, captured[i]);
          } else {
            code.loadArg(i - captured.length);
            Adapters.convert(code, code.getArgumentTypes()[i - captured.length], given[i]);
          }
        });
    Adapters.convert(code, Adapters.resultOf(target), instantiated.getReturnType());
  }
}
