package dev.fenceline.sim.profile;

import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.machine.Blueprint;
import dev.fenceline.sim.machine.Machine;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Calls an {@code IntConsumer} from each core, over and over. The simulated JVM has no collector,
 * so a run's length is bounded, and nothing of one run is kept for the next.
 */
public final class Profiler {
  /** Instructions in a run, over all cores. The first third warms up. */
  private static final long INSTRUCTIONS = 3_000_000;

  private static final long INSTRUCTIONS_PER_CORE = 300_000;

  private final ClassFiles files;

  private final String workload;
  private final Blueprint blueprint;

  /** The workload threw, or never finished an operation. */
  public static final class WorkloadException extends RuntimeException {
    private static final long serialVersionUID = 1;

    WorkloadException(String message) {
      super(message);
    }
  }

  /**
   * Finds the workload.
   *
   * @throws BadClassException if it is missing, or is no workload
   */
  public Profiler(ClassFiles files, String className, Blueprint blueprint) {
    this.files = files;

    this.workload = className.replace('.', '/');
    this.blueprint = blueprint;
    ClassTable classes = new ClassTable(files);
    VmClass type = classes.named(workload);
    if (!type.isSubtypeOf(classes.of(IntConsumer.class))
        || type.declaredMethod("<init>()V") == null
        || Modifier.isAbstract(type.access)) {
      throw new BadClassException(
          className + " must be an IntConsumer with a constructor without parameters", null);
    }
  }

  /** {@code cpus} is what {@code availableProcessors} returns. */
  public Profile run(int cores, int cpus, Runnable heartbeat) {
    List<Launch.Actor> threads =
        IntStream.range(0, cores)
            .mapToObj(core -> new Launch.Actor("core " + core, List.of()))
            .toList();
    Launch launch =
        new Launch(
            Launcher.WORKLOAD,
            List.of(new LaunchStep.Create(0, workload)),
            List.of(),
            threads,
            List.of(),
            false);
    JvmProgram program =
        new JvmProgram(
            files,
            launch,
            // A lock's own queue is part of what it costs.
            JvmOptions.DEFAULT.withCpus(cpus).switchingOff(Reduction.MODELLED_LOCKS, true),
            Weakening.NONE,
            JvmProgram.Knowledge.NONE);
    program.layOut();
    return program.search(() -> measure(program, cores, heartbeat), heartbeat);
  }

  private Profile measure(JvmProgram program, int cores, Runnable heartbeat) {
    Traffic traffic = new Traffic();
    Machine machine = Machine.steady(blueprint, program, traffic);
    long third = (INSTRUCTIONS + INSTRUCTIONS_PER_CORE * cores) / 3;
    runFor(third, machine, program, heartbeat);
    traffic.startCounting();
    double start = machine.now();
    long before = program.operations();
    runFor(third, machine, program, heartbeat);
    traffic.halfTime();
    runFor(third, machine, program, heartbeat);
    for (int thread = 0; thread < program.threads(); thread++) {
      if (machine.lastRequest(thread) instanceof Request.End end
          && end.result() instanceof Ending.Failure failure) {
        throw new WorkloadException(
            "the workload threw "
                + failure.exception()
                + (failure.site() == null ? "" : ", at " + failure.site()));
      }
    }
    long operations = program.operations() - before;
    if (operations == 0) {
      throw new WorkloadException(
          "no operation ended in "
              + 2 * third
              + " instructions: each is too long, or waits for ever");
    }
    program.beginTrace(machine::finalValue);
    program.nameByHolders(machine::finalValue);
    return traffic.summary(
        cores,
        operations,
        machine.now() - start,
        machine,
        blueprint.size(Blueprint.Setting.LINE_BYTES));
  }

  private static void runFor(
      long instructions, Machine machine, JvmProgram program, Runnable heartbeat) {
    long end = program.instructions() + instructions;
    for (int steps = 0; program.instructions() < end && machine.step(); steps++) {
      if (steps % 65_536 == 0) {
        heartbeat.run();
      }
    }
  }
}
