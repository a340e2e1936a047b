package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Names;
import dev.fenceline.sim.jvm.heap.Values;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LocalVariableNode;

/**
 * Lets a debugger stop in interpreted code. For each line of the user's that a replay reaches, the
 * real JVM runs a stub with the same class name, method name, source file and line number, whose
 * locals hold the interpreted frame's. A debugger sets its breakpoints in every class of that name.
 */
public final class Mirrors {
  private final Names names;
  private final Map<Line, Stub> stubs = new HashMap<>();
  private @Nullable Frame lastFrame;
  private int lastIndex;

  private record Line(VmMethod method, int index) {}

  private record Stub(Method method, List<LocalVariableNode> variables) {}

  private static final class Loader extends ClassLoader {
    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  public Mirrors(Names names) {
    this.names = names;
  }

  /** Called before each instruction. */
  void visit(Frame frame) {
    int[] lines = frame.code().lines;
    int index = frame.current;
    boolean startsLine = index == 0 || lines[index] != lines[index - 1];
    if (!startsLine
        || !frame.method.owner.isUserClass()
        || (frame == lastFrame && index == lastIndex)) {
      return;
    }
    lastFrame = frame;
    lastIndex = index;
    Stub stub = stubs.computeIfAbsent(new Line(frame.method, index), Mirrors::stubFor);
    List<Object> values = new ArrayList<>();
    stub.variables.forEach(
        variable -> values.add(show(frame.local(variable.index), Type.getType(variable.desc))));
    values.add(frame.site().visibleStack().stream().map(CallSite::asFrame).toList());
    try {
      stub.method.invoke(null, values.toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a stub does nothing that can fail", e);
    }
  }

  private Object show(long value, Type type) {
    return Values.isReference(type) ? names.of(value, type) : Values.box(value, type);
  }

  private static Stub stubFor(Line line) {
    VmMethod method = line.method;
    Code code = method.code();
    List<LocalVariableNode> variables =
        Stream.ofNullable(method.node.localVariables)
            .flatMap(List::stream)
            .filter(
                variable ->
                    code.at(variable.start) <= line.index && line.index < code.at(variable.end))
            .toList();
    List<String> names = new ArrayList<>();
    variables.forEach(variable -> names.add(variable.name.equals("this") ? "self" : variable.name));
    names.add("simulatedStack");

    String object = Type.getDescriptor(Object.class);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC, method.owner.name, null, "java/lang/Object", null);
    writer.visitSource(method.sourceFile(), null);
    MethodVisitor body =
        writer.visitMethod(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
            method.node.name.replaceAll("[<>]", ""),
            "(" + object.repeat(names.size()) + ")V",
            null,
            null);
    Label start = new Label();
    Label end = new Label();
    body.visitLabel(start);
    body.visitLineNumber(code.lines[line.index], start);
    body.visitInsn(Opcodes.RETURN);
    body.visitLabel(end);
    for (int i = 0; i < names.size(); i++) {
      body.visitLocalVariable(names.get(i), object, null, start, end, i);
    }
    body.visitMaxs(0, 0);
    return new Stub(new Loader().define(writer.toByteArray()).getDeclaredMethods()[0], variables);
  }
}
