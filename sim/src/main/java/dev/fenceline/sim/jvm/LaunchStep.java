package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Values;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** One thing that the launcher does with a test's objects. Classes go by their internal names. */
public sealed interface LaunchStep {
  /** The simulator's own natives. */
  Type VM = Type.getObjectType(ClassTable.GUEST_PACKAGE + "Vm");

  /** Writes code that takes the array of objects, and leaves a result on the stack. */
  void write(GeneratorAdapter code, ClassTable classes);

  /** Constructs the object with this number, from some earlier ones. */
  record Create(int object, String type, String descriptor, List<Integer> objects)
      implements LaunchStep {
    public Create(int object, String type) {
      this(object, type, "()V", List.of());
    }

    @Override
    public void write(GeneratorAdapter code, ClassTable classes) {
      code.loadArg(0);
      code.push(object);
      new Invoke(type, "<init>" + descriptor, objects, List.of()).write(code, classes);
      code.dup();
      code.invokeStatic(VM, Method.getMethod("void nameless(Object)"));
      code.arrayStore(Adapters.OBJECT);
      code.push((String) null);
    }
  }

  /** Calls a method with some of the objects, its receiver first, and then with whole numbers. */
  record Invoke(String owner, String signature, List<Integer> objects, List<Integer> numbers)
      implements LaunchStep {
    @Override
    public void write(GeneratorAdapter code, ClassTable classes) {
      Handle target = classes.named(owner).method(signature).handle();
      Type[] given = new Type[objects.size() + numbers.size()];
      Arrays.setAll(given, i -> i < objects.size() ? Adapters.OBJECT : Type.INT_TYPE);
      Adapters.call(
          code,
          target,
          given,
          i -> {
            if (i < objects.size()) {
              pushObject(code, objects.get(i));
            } else {
              code.push(numbers.get(i - objects.size()));
            }
          });
      Adapters.convert(code, Adapters.resultOf(target), Adapters.OBJECT);
    }
  }

  /**
   * Sets a field as something outside the test did on the real JVM.
   *
   * @param object the number of its holder, unless it is static
   * @param value a box, a string, an enum constant or a {@link Refusal}
   * @param unlessSet whether to leave it if the test's own code has given it a value
   */
  record Inject(int object, String owner, String name, Object value, boolean unlessSet)
      implements LaunchStep {
    /** Stands for a value that cannot be brought into the simulated heap. */
    public record Refusal(String reason) {}

    @Override
    public void write(GeneratorAdapter code, ClassTable classes) {
      VmField field = classes.named(owner).field(name);
      Label done = code.newLabel();
      if (unlessSet) {
        pushHolder(code, field);
        access(code, field, field.isStatic() ? Opcodes.GETSTATIC : Opcodes.GETFIELD);
        jumpUnlessDefault(code, field.type(), done);
      }
      pushHolder(code, field);
      Adapters.convert(code, pushValue(code, field.type()), field.type());
      access(code, field, field.isStatic() ? Opcodes.PUTSTATIC : Opcodes.PUTFIELD);
      code.mark(done);
      code.push((String) null);
    }

    private void pushHolder(GeneratorAdapter code, VmField field) {
      if (!field.isStatic()) {
        pushObject(code, object);
      }
    }

    private void access(GeneratorAdapter code, VmField field, int opcode) {
      code.visitFieldInsn(opcode, owner, name, field.type().getDescriptor());
    }

    private static void jumpUnlessDefault(GeneratorAdapter code, Type type, Label target) {
      if (Values.isReference(type)) {
        code.ifNonNull(target);
      } else {
        code.cast(type, Type.DOUBLE_TYPE);
        code.push(0.0);
        code.ifCmp(Type.DOUBLE_TYPE, GeneratorAdapter.NE, target);
      }
    }

    /** Returns the type of what it has pushed. */
    private Type pushValue(GeneratorAdapter code, Type declared) {
      if (value instanceof Refusal refusal) {
        code.push(declared);
        code.push(refusal.reason);
        code.invokeStatic(VM, Method.getMethod("Object refusal(Class, String)"));
        return declared;
      } else if (value instanceof Enum<?> constant) {
        Type type = Type.getType(constant.getDeclaringClass());
        code.getStatic(type, constant.name(), type);
        return type;
      }
      if (value instanceof Boolean flag) {
        code.push(flag);
      } else if (value instanceof Character character) {
        code.push((int) character);
      } else {
        code.visitLdcInsn(value);
      }
      return Type.getType(MethodType.methodType(value.getClass()).unwrap().returnType());
    }
  }

  private static void pushObject(GeneratorAdapter code, int number) {
    code.loadArg(0);
    code.push(number);
    code.arrayLoad(Adapters.OBJECT);
  }
}
