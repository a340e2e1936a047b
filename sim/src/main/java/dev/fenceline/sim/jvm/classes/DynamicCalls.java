package dev.fenceline.sim.jvm.classes;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/**
 * Turns each {@code invokedynamic} into a call of an ordinary static method. Those that javac emits
 * are written out, as the JDK's bootstraps would define classes.
 */
public final class DynamicCalls {
  private static final Type BUILDER = Type.getType(StringBuilder.class);
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final Method EQUALS = Method.getMethod("boolean equals(Object, Object)");

  private final ClassTable table;
  private final Adapters adapters;

  public DynamicCalls(ClassTable table, Adapters adapters) {
    this.table = table;
    this.adapters = adapters;
  }

  public VmMethod link(VmMethod caller, int index) {
    String key =
        caller.owner.name
            + "$$Lambda$"
            + Integer.toHexString(caller.signature.hashCode())
            + "$"
            + index;
    Bootstraps bootstraps = new Bootstraps(table, caller.owner);
    if (caller.code().instructions[index] instanceof LdcInsnNode load) {
      return adapters.function(
          key, "()" + Bootstraps.typeOf(load.cst), code -> bootstraps.push(code, load.cst));
    }
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) caller.code().instructions[index];
    Consumer<GeneratorAdapter> body =
        switch (site.bsm.getOwner()) {
          case "java/lang/invoke/LambdaMetafactory" ->
              Lambdas.factory(table, caller.owner.type, key, site);
          case "java/lang/invoke/StringConcatFactory" -> code -> concatenate(code, site);
          case "java/lang/runtime/ObjectMethods" -> code -> recordMethod(code, site);
          case "java/lang/runtime/SwitchBootstraps" -> code -> patternSwitch(code, site);
          default -> code -> bootstraps.call(code, key, site);
        };
    return adapters.function(key, site.desc, body);
  }

  private static void concatenate(GeneratorAdapter code, InvokeDynamicInsnNode site) {
    Type[] types = code.getArgumentTypes();
    String recipe = site.bsmArgs.length == 0 ? "\1".repeat(types.length) : (String) site.bsmArgs[0];
    startText(code);
    int argument = 0;
    int constant = 1;
    for (String part : recipe.split("(?<=[\1\2])|(?=[\1\2])", -1)) {
      if (part.equals("\1")) {
        code.loadArg(argument);
        append(code, types[argument++]);
      } else if (!part.isEmpty()) {
        append(code, part.equals("\2") ? site.bsmArgs[constant++].toString() : part);
      }
    }
    finishText(code);
  }

  private void recordMethod(GeneratorAdapter code, InvokeDynamicInsnNode site) {
    Type record = (Type) site.bsmArgs[0];
    List<Handle> fields = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    switch (site.name) {
      case "equals" -> recordEquals(code, record, fields);
      case "hashCode" -> {
        code.push(0);
        for (Handle field : fields) {
          code.push(31);
          code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
          code.valueOf(component(code, 0, field));
          code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
          code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
      }
      default -> {
        startText(code);
        append(code, table.of(record).simpleName() + "[");
        for (int i = 0; i < fields.size(); i++) {
          append(code, (i == 0 ? "" : ", ") + fields.get(i).getName() + "=");
          append(code, component(code, 0, fields.get(i)));
        }
        append(code, "]");
        finishText(code);
      }
    }
  }

  private static void recordEquals(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label differ = code.newLabel();
    code.loadArg(1);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, differ);
    for (Handle field : fields) {
      code.valueOf(component(code, 0, field));
      code.valueOf(component(code, 1, field));
      code.invokeStatic(OBJECTS, EQUALS);
      code.ifZCmp(GeneratorAdapter.EQ, differ);
    }
    code.push(true);
    code.returnValue();
    code.mark(differ);
    code.push(false);
  }

  private static Type component(GeneratorAdapter code, int argument, Handle field) {
    Type type = Type.getType(field.getDesc());
    code.loadArg(argument);
    code.getField(Type.getObjectType(field.getOwner()), field.getName(), type);
    return type;
  }

  /** Returns the first label from the second argument on that the first matches, or -1 for null. */
  private void patternSwitch(GeneratorAdapter code, InvokeDynamicInsnNode site) {
    Label present = code.newLabel();
    code.loadArg(0);
    code.ifNonNull(present);
    code.push(-1);
    code.returnValue();
    code.mark(present);
    for (int i = 0; i < site.bsmArgs.length; i++) {
      Label next = code.newLabel();
      code.loadArg(1);
      code.push(i);
      code.ifICmp(GeneratorAdapter.GT, next);
      code.loadArg(0);
      matches(code, site.bsmArgs[i], site.bsm.getName().equals("enumSwitch"));
      code.ifZCmp(GeneratorAdapter.EQ, next);
      code.push(i);
      code.returnValue();
      code.mark(next);
    }
    code.push(site.bsmArgs.length);
  }

  private void matches(GeneratorAdapter code, Object label, boolean onEnum) {
    if (label instanceof Type type && type.getSort() >= Type.ARRAY) {
      code.instanceOf(type);
    } else if (label instanceof String text) {
      if (onEnum) {
        code.invokeVirtual(Type.getType(Enum.class), Method.getMethod("String name()"));
      }
      code.push(text);
      code.invokeStatic(OBJECTS, EQUALS);
    } else if (label instanceof Integer number) {
      code.push(number);
      table.method(Upcall.MATCH_INT).invokeFrom(code);
    } else if (label instanceof ConstantDynamic constant
        && constant.getDescriptor().endsWith("$EnumDesc;")) {
      ConstantDynamic owner = (ConstantDynamic) constant.getBootstrapMethodArgument(1);
      Type type =
          Type.getObjectType(owner.getBootstrapMethodArgument(1).toString().replace('.', '/'));
      code.getStatic(type, (String) constant.getBootstrapMethodArgument(2), type);
      code.invokeStatic(OBJECTS, EQUALS);
    } else {
      throw new UnsupportedException("the switch label " + label);
    }
  }

  private static void startText(GeneratorAdapter code) {
    code.newInstance(BUILDER);
    code.dup();
    code.invokeConstructor(BUILDER, Method.getMethod("void <init>()"));
  }

  private static void append(GeneratorAdapter code, String text) {
    code.push(text);
    append(code, Adapters.STRING);
  }

  private static void append(GeneratorAdapter code, Type type) {
    Type parameter =
        switch (type.getSort()) {
          case Type.BYTE, Type.SHORT -> Type.INT_TYPE;
          case Type.ARRAY, Type.OBJECT -> Adapters.OBJECT;
          default -> type;
        };
    code.invokeVirtual(BUILDER, new Method("append", BUILDER, new Type[] {parameter}));
  }

  private static void finishText(GeneratorAdapter code) {
    code.invokeVirtual(BUILDER, Method.getMethod("String toString()"));
  }
}
