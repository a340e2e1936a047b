package dev.fenceline.sim.junit;

import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds where a constructor has kept an argument. JUnit makes an outer or a shared instance before
 * a method's extension is there to see with what.
 */
final class KeptArguments {
  private KeptArguments() {}

  /** Returns a final field that the constructor sets to this parameter, as it came. */
  static Optional<Field> fieldFor(Constructor<?> constructor, int parameter) {
    Class<?> owner = constructor.getDeclaringClass();
    int slot =
        1
            + Stream.of(constructor.getParameterTypes())
                .limit(parameter)
                .mapToInt(type -> Type.getType(type).getSize())
                .sum();
    List<AbstractInsnNode> code =
        ClassFiles.read(ClassSource.of(owner.getClassLoader()), Type.getInternalName(owner))
            .stream()
            .flatMap(node -> node.methods.stream())
            .filter(
                method -> MethodSubject.signatureOf(constructor).equals(method.name + method.desc))
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(instruction -> instruction.getOpcode() >= 0)
            .takeWhile(
                instruction ->
                    !(instruction instanceof JumpInsnNode) && !changes(instruction, slot))
            .toList();
    return IntStream.range(2, code.size())
        .filter(
            i ->
                isLoad(code.get(i - 2), 0)
                    && isLoad(code.get(i - 1), slot)
                    && code.get(i).getOpcode() == Opcodes.PUTFIELD)
        .mapToObj(i -> ((FieldInsnNode) code.get(i)).name)
        .flatMap(
            name ->
                Stream.of(owner.getDeclaredFields()).filter(field -> field.getName().equals(name)))
        .filter(field -> Modifier.isFinal(field.getModifiers()))
        .findFirst();
  }

  private static boolean isLoad(AbstractInsnNode instruction, int slot) {
    return instruction instanceof VarInsnNode access
        && access.var == slot
        && access.getOpcode() <= Opcodes.ALOAD;
  }

  private static boolean changes(AbstractInsnNode instruction, int slot) {
    return (instruction instanceof IincInsnNode increment && increment.var == slot)
        || (instruction instanceof VarInsnNode access
            && access.var == slot
            && access.getOpcode() >= Opcodes.ISTORE);
  }
}
