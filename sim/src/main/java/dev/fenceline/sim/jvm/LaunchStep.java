package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.heap.Values;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** One thing that the launcher does with a test's objects. Classes go by their internal names. */
public sealed interface LaunchStep {

  /** Writes code that takes the array of objects, and leaves a result on the stack. */
  void write(GeneratorAdapter code, ClassTable classes);

  /** Constructs the object with this number. */
  record Create(int object, String type, String descriptor, List<Operand> arguments)
      implements LaunchStep {
    public Create(int object, String type) {
      this(object, type, "()V", List.of());
    }

    @Override
    public void write(GeneratorAdapter code, ClassTable classes) {
      code.loadArg(0);
      code.push(object);
      new Invoke(type, "<init>" + descriptor, arguments).write(code, classes);
      code.dup();
      classes.method(Upcall.UNNAME).invokeFrom(code);
      code.arrayStore(Adapters.OBJECT);
      code.push((String) null);
    }
  }

  /** Calls a method. Its receiver, if it has one, is the first argument. */
  record Invoke(String owner, String signature, List<Operand> arguments) implements LaunchStep {
    @Override
    public void write(GeneratorAdapter code, ClassTable classes) {
      Handle target = classes.named(owner).method(signature).handle();
      new Operand.Result(target, arguments).push(code, Adapters.OBJECT);
    }
  }

  /**
   * Sets a field as something outside the test did on the real JVM.
   *
   * @param object the number of its holder, unless it is static
   * @param unlessSet whether to leave it if the test's own code has given it a value
   */
  record Inject(int object, String owner, String name, Operand value, boolean unlessSet)
      implements LaunchStep {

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
      value.push(code, field.type());
      access(code, field, field.isStatic() ? Opcodes.PUTSTATIC : Opcodes.PUTFIELD);
      code.mark(done);
      code.push((String) null);
    }

    private void pushHolder(GeneratorAdapter code, VmField field) {
      if (!field.isStatic()) {
        new Operand.Made(object).push(code, Adapters.OBJECT);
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
  }
}
