package dev.fenceline.sim.jvm.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the small methods that connect a call to a target of another shape. */
public final class Adapters {
  public static final Type OBJECT = Type.getType(Object.class);
  static final Type STRING = Type.getType(String.class);

  /** For each kind of handle, from the first. */
  private static final int[] OPCODES = {
    Opcodes.GETFIELD,
    Opcodes.GETSTATIC,
    Opcodes.PUTFIELD,
    Opcodes.PUTSTATIC,
    Opcodes.INVOKEVIRTUAL,
    Opcodes.INVOKESTATIC,
    Opcodes.INVOKESPECIAL,
    Opcodes.INVOKESPECIAL,
    Opcodes.INVOKEVIRTUAL
  };

  private static final Set<Integer> WITHOUT_RECEIVER =
      Set.of(
          Opcodes.H_GETSTATIC,
          Opcodes.H_PUTSTATIC,
          Opcodes.H_INVOKESTATIC,
          Opcodes.H_NEWINVOKESPECIAL);

  private final ClassTable table;

  public Adapters(ClassTable table) {
    this.table = table;
  }

  /** Returns a static method of the given type that converts its arguments and calls a handle. */
  public VmMethod calling(Handle target, String descriptor) {
    return function(
        target + descriptor,
        descriptor,
        code -> {
          Type[] given = code.getArgumentTypes();
          call(code, target, given, code::loadArg);
          convert(code, resultOf(target), code.getReturnType());
        });
  }

  /**
   * Returns a static method that calls a method handle, its first argument, as a site of this type.
   */
  public VmMethod invoking(boolean isExact, String descriptor) {
    return function(
        (isExact ? "invokeExact " : "invoke ") + descriptor,
        "(" + OBJECT + descriptor.substring(1),
        code -> {
          code.loadArg(0);
          code.push(descriptor);
          pushArguments(code, 1);
          table.method(isExact ? Upcall.INVOKE_EXACT : Upcall.INVOKE).invokeFrom(code);
          convert(code, OBJECT, code.getReturnType());
        });
  }

  /** Pushes an array of the method's arguments, from this one on. */
  public static void pushArguments(GeneratorAdapter code, int first) {
    Type[] types = code.getArgumentTypes();
    code.push(types.length - first);
    code.newArray(OBJECT);
    for (int i = first; i < types.length; i++) {
      code.dup();
      code.push(i - first);
      code.loadArg(i);
      code.box(types[i]); // not by valueOf, whose branch would order what follows
      code.arrayStore(OBJECT);
    }
  }

  /** Returns a static method that takes all of a handle's arguments in an array, and boxes anew. */
  public VmMethod spreading(Handle target) {
    return function(
        "spread " + target,
        "([Ljava/lang/Object;)Ljava/lang/Object;",
        code -> {
          Type[] given = new Type[parametersOf(target).size()];
          Arrays.fill(given, OBJECT);
          call(
              code,
              target,
              given,
              i -> {
                code.loadArg(0);
                code.push(i);
                code.arrayLoad(OBJECT);
              });
          code.box(resultOf(target));
        });
  }

  /** The same as {@link #calling}, but the callee gets strings that only this thread has seen. */
  public VmMethod copyingStrings(VmMethod method) {
    Handle target = method.handle();
    Type[] given = parametersOf(target).toArray(Type[]::new);
    return function(
        "copy " + target,
        Type.getMethodDescriptor(method.returnType, given),
        code ->
            call(
                code,
                target,
                given,
                i -> {
                  code.loadArg(i);
                  if (given[i].equals(STRING)) {
                    table.method(Upcall.OWN_STRING).invokeFrom(code);
                  }
                }));
  }

  /** Returns a static method that throws a new exception, whose message is its argument. */
  public VmMethod throwing(Class<? extends Throwable> exception) {
    Type type = Type.getType(exception);
    return function(
        "throw " + type,
        "(Ljava/lang/String;)V",
        code -> {
          code.newInstance(type);
          code.dup();
          code.loadArg(0);
          code.invokeConstructor(type, new Method("<init>", "(Ljava/lang/String;)V"));
          code.throwException();
        });
  }

  /** Returns a static method, which is written once for each key. */
  public VmMethod function(String key, String descriptor, Consumer<GeneratorAdapter> body) {
    String name = "adapter " + key.replaceAll("[/;\\[]", "_");
    return table
        .synthetic(name, node -> addMethod(node, Opcodes.ACC_STATIC, "run", descriptor, body))
        .method("run" + descriptor);
  }

  public static void addMethod(
      ClassNode owner,
      int access,
      String name,
      String descriptor,
      Consumer<GeneratorAdapter> body) {
    MethodNode method = new MethodNode(access | Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    GeneratorAdapter code = new GeneratorAdapter(method, method.access, name, descriptor);
    body.accept(code);
    code.returnValue();
    method.maxLocals = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    method.maxStack = 2 * method.instructions.size(); // no instruction pushes more than two slots
    owner.methods.add(method);
  }

  /** Pushes each argument, converts it from its given type, and calls the handle. */
  public static void call(GeneratorAdapter code, Handle target, Type[] given, IntConsumer push) {
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(resultOf(target));
      code.dup();
    }
    List<Type> wanted = parametersOf(target);
    for (int i = 0; i < wanted.size(); i++) {
      push.accept(i);
      convert(code, given[i], wanted.get(i));
    }
    int opcode = OPCODES[target.getTag() - 1];
    if (target.getTag() <= Opcodes.H_PUTSTATIC) {
      code.visitFieldInsn(opcode, target.getOwner(), target.getName(), target.getDesc());
    } else {
      code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), false);
    }
  }

  /** Returns the types that a handle takes, its receiver's included. */
  public static List<Type> parametersOf(Handle target) {
    List<Type> types = new ArrayList<>(List.of(signatureOf(target).getArgumentTypes()));
    if (!WITHOUT_RECEIVER.contains(target.getTag())) {
      types.add(0, Type.getObjectType(target.getOwner()));
    }
    return types;
  }

  /** Returns its type without the receiver, as if a field were a getter or a setter. */
  static Type signatureOf(Handle target) {
    String type = target.getDesc();
    return Type.getMethodType(
        switch (target.getTag()) {
          case Opcodes.H_GETFIELD, Opcodes.H_GETSTATIC -> "()" + type;
          case Opcodes.H_PUTFIELD, Opcodes.H_PUTSTATIC -> "(" + type + ")V";
          default -> type;
        });
  }

  public static Type resultOf(Handle target) {
    return target.getTag() == Opcodes.H_NEWINVOKESPECIAL
        ? Type.getObjectType(target.getOwner())
        : signatureOf(target).getReturnType();
  }

  /** Boxes, unboxes, widens, casts or drops the top of the stack. */
  public static void convert(GeneratorAdapter code, Type from, Type to) {
    boolean fromPrimitive = from.getSort() < Type.ARRAY;
    if (from.equals(to)) {
      return;
    } else if (to.getSort() == Type.VOID) {
      code.visitInsn(from.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
    } else if (to.getSort() >= Type.ARRAY && fromPrimitive) {
      code.valueOf(from);
    } else if (to.getSort() >= Type.ARRAY) {
      code.checkCast(to);
    } else if (fromPrimitive) {
      code.cast(from, to);
    } else if (from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }
}
