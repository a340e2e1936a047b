package dev.fenceline.sim.oracle;

import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.model.MemoryModel;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Runs a static method on both JVMs, and remembers what the simulated one called. */
final class Comparison {
  private static final int EXECUTIONS = 6;

  private final Set<String> linked = ConcurrentHashMap.newKeySet();

  private record Recording(String name, Launch launch) implements Subject {}

  boolean reached(String method) {
    return linked.contains(method);
  }

  /** Returns each line of the method's result that differs, in any of a few executions. */
  List<String> differences(Class<?> type, String name, Object... arguments) {
    Method method =
        Stream.of(type.getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findAny()
            .orElseThrow();
    String[] real = linesOf(onThisJvm(method, arguments));
    Verdict verdict = simulated(method, arguments);
    if (verdict.failure() != null
        || verdict.status() == Verdict.Status.UNSUPPORTED
        || verdict.outcomes().isEmpty()) {
      return List.of(Arrays.toString(arguments) + " " + verdict.search() + " " + verdict.failure());
    }
    Set<String> differences = new LinkedHashSet<>();
    for (String outcome : verdict.outcomes().keySet()) {
      String[] lines = Arrays.copyOf(linesOf(outcome), real.length);
      for (int i = 0; i < real.length; i++) {
        if (!real[i].equals(lines[i])) {
          differences.add("\n     real " + real[i] + "\nsimulated " + lines[i]);
        }
      }
    }
    return List.copyOf(differences);
  }

  private static String[] linesOf(String result) {
    return result.replaceAll("@\\p{XDigit}+", "@identity").split("\n", -1);
  }

  /** In a thread of its own, which it may interrupt or rename. */
  private static String onThisJvm(Method method, Object[] arguments) {
    FutureTask<Object> run = new FutureTask<>(() -> method.invoke(null, arguments));
    new Thread(run, "main").start();
    try {
      return (String) run.get(1, TimeUnit.MINUTES);
    } catch (Exception e) {
      throw new AssertionError(method + " fails on this JVM", e);
    }
  }

  private Verdict simulated(Method method, Object[] arguments) {
    Class<?> type = method.getDeclaringClass();
    Handle handle =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(type),
            method.getName(),
            Type.getMethodDescriptor(method),
            false);
    Operand result =
        new Operand.Result(
            handle, Stream.of(arguments).<Operand>map(Operand.Constant::new).toList());
    LaunchStep step =
        new LaunchStep.Invoke(
            Type.getInternalName(Rendering.class), "record(Ljava/lang/String;)V", List.of(result));
    ClassFiles files =
        new ClassFiles(
            JdkModel.STAND_INS,
            ClassSource.of(type.getClassLoader()),
            each -> {
              linked.add(each.owner.name + "." + each.signature);
              linked.add(each.owner.name + "." + each.node.name);
            });
    return check(files, step, EXECUTIONS);
  }

  /** Checks one call, with the default options, under {@code java}. */
  static Verdict check(ClassFiles files, LaunchStep step, int executions) {
    Settings usual = Settings.DEFAULT;
    return new Check(
            files,
            new Recording(
                step.toString(),
                new Launch(Launcher.IN_SEQUENCE, List.of(), List.of(step), List.of())),
            usual.withinExecutions(executions).within(usual.timeLimit()),
            Weakening.NONE,
            progress -> {})
        .under(MemoryModel.JAVA);
  }
}
