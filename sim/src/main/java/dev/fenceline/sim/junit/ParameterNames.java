package dev.fenceline.sim.junit;

import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.classes.ClassSource;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Finds what the source calls a method's parameters, for a message. */
final class ParameterNames {
  private ParameterNames() {}

  /** Falls back on the position, where the compiler has kept no names. */
  static String of(ClassLoader loader, String owner, String signature, int index) {
    MethodNode method =
        JdkModel.classFiles(ClassSource.of(loader)).require(owner).node.methods.stream()
            .filter(each -> signature.equals(each.name + each.desc))
            .findFirst()
            .orElseThrow();
    int slot =
        (Modifier.isStatic(method.access) ? 0 : 1)
            + Stream.of(Type.getArgumentTypes(method.desc))
                .limit(index)
                .mapToInt(Type::getSize)
                .sum();
    return Stream.ofNullable(method.localVariables)
        .flatMap(List::stream)
        .filter(local -> local.index == slot)
        .findFirst()
        .map(local -> "'" + local.name + "'")
        .orElse("number " + (index + 1));
  }
}
