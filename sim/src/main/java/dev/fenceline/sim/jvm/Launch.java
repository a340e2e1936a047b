package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.bind.Vm;
import dev.fenceline.sim.jvm.classes.Upcall;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * How a test starts. Its steps work on a numbered list of objects, which the first ones create.
 *
 * @param plan one of the constants in {@link Launcher}, which says what the other steps are for
 * @param freezes whether each of the threads may stop for good, after any of its stores
 */
public record Launch(
    int plan,
    List<LaunchStep> setUp,
    List<LaunchStep> before,
    List<Actor> threads,
    List<LaunchStep> after,
    boolean freezes) {
  /** A thread that the launcher starts. */
  public record Actor(String name, List<LaunchStep> steps) {}

  /** For a test that starts any threads itself. */
  public Launch(int plan, List<LaunchStep> setUp, List<LaunchStep> before, List<LaunchStep> after) {
    this(plan, setUp, before, List.of(), after, false);
  }

  /** Makes the main thread call the launcher. */
  void begin(VmThread main, Vm vm) {
    Heap heap = vm.heap;
    ToLongFunction<List<LaunchStep>> array =
        steps ->
            heap.constantArray(
                    Object[].class,
                    steps.stream()
                        .mapToLong(step -> heap.constant(Object.class, methodFor(step, vm)).id)
                        .toArray())
                .id;
    main.call(
        vm.classes.method(Upcall.RUN_MAIN),
        plan,
        setUp.stream().filter(LaunchStep.Create.class::isInstance).count(),
        array.applyAsLong(setUp),
        array.applyAsLong(before),
        heap.constantArray(
                String[].class,
                threads.stream().mapToLong(actor -> heap.string(actor.name).id).toArray())
            .id,
        heap.constantArray(
                Object[][].class, threads.stream().map(Actor::steps).mapToLong(array).toArray())
            .id,
        array.applyAsLong(after));
  }

  private static VmMethod methodFor(LaunchStep step, Vm vm) {
    return vm.adapters.function(
        step.toString(),
        "([Ljava/lang/Object;)Ljava/lang/Object;",
        code -> step.write(code, vm.classes));
  }
}
