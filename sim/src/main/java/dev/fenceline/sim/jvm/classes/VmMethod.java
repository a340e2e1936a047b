package dev.fenceline.sim.jvm.classes;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A method, with what its instructions have been linked to. */
public final class VmMethod {
  public final VmClass owner;
  public final MethodNode node;

  /** Its name and descriptor. */
  public final String signature;

  public final Type returnType;
  public final Type[] parameterTypes;

  /** Stack slots, the receiver's included. */
  public final int argumentSlots;

  public final int resultSlots;
  public final int localSlots;

  /** For its locals and its operand stack. */
  public final int frameSlots;

  public final boolean isSynchronized;

  /** Whether it is the simulator's own code, which traces do not show. */
  public final boolean hidden;

  /** The same in every run. */
  public final int hash;

  public final Idling idling;

  private final boolean isStatic;
  private final ClassFile file;
  private @Nullable Code code;
  private long @Nullable [] instructions;

  VmMethod(VmClass owner, ClassFile file, MethodNode node) {
    this.owner = owner;
    this.file = file;
    this.node = node;
    this.idling = file.idlings.getOrDefault(node.name, Idling.NEVER);
    this.isStatic = Modifier.isStatic(node.access);
    this.signature = node.name + node.desc;
    this.returnType = Type.getReturnType(node.desc);
    this.parameterTypes = Type.getArgumentTypes(node.desc);
    this.argumentSlots = (Type.getArgumentsAndReturnSizes(node.desc) >> 2) - (isStatic() ? 1 : 0);
    this.resultSlots = returnType.getSize();
    this.localSlots = node.maxLocals;
    this.frameSlots = node.maxLocals + node.maxStack;
    this.isSynchronized = Modifier.isSynchronized(node.access);
    this.hidden =
        file.provenance == ClassFile.Provenance.HIDDEN
            || owner.isGenerated()
            || file.overlaid.contains(node);
    this.hash = 31 * owner.name.hashCode() + signature.hashCode();
  }

  /** Returns its {@link Instructions}, as far as they have been linked. */
  public long[] instructions() {
    if (instructions == null) {
      instructions = code().packed.clone();
    }
    return instructions;
  }

  public void rewrite(int index, long linked) {
    long[] all = instructions();
    all[index] = Instructions.isLoopHead(all[index]) ? Instructions.asLoopHead(linked) : linked;
  }

  public Code code() {
    if (code == null) {
      code = file.code(node);
    }
    return code;
  }

  public boolean isStatic() {
    return isStatic;
  }

  public boolean isConstructor() {
    return node.name.equals("<init>");
  }

  public Handle handle() {
    int tag =
        isStatic()
            ? Opcodes.H_INVOKESTATIC
            : isConstructor() ? Opcodes.H_NEWINVOKESPECIAL : Opcodes.H_INVOKEVIRTUAL;
    return new Handle(tag, owner.name, node.name, node.desc, false);
  }

  /** Writes a call of this static method. */
  public void invokeFrom(MethodVisitor caller) {
    caller.visitMethodInsn(Opcodes.INVOKESTATIC, owner.name, node.name, node.desc, false);
  }

  public String sourceFile() {
    return file.node.sourceFile == null ? owner.simpleName() : file.node.sourceFile;
  }

  @Override
  public String toString() {
    return owner + "." + node.name;
  }
}
