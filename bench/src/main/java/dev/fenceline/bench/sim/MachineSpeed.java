package dev.fenceline.bench.sim;

import dev.fenceline.bench.forecast.Workloads;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.machine.Blueprint;
import dev.fenceline.sim.profile.Profiler;
import java.util.Map;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Simulated accesses a second on 8 cores, run after run in one small heap, set-up included. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx128m")
public class MachineSpeed {
  @Param({"JdkAtomicLong", "Adder", "JdkQueue"})
  public String workload = "";

  /** Counts loads, stores and updates. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Work {
    public long accesses;

    @Setup(Level.Iteration)
    public void reset() {
      accesses = 0;
    }
  }

  @Benchmark
  public void profile(Work work) {
    ClassLoader loader = Workloads.class.getClassLoader();
    String name = Workloads.class.getName() + "$" + workload;
    Profiler profiler =
        new Profiler(
            JdkModel.classFiles(ClassSource.of(loader)), name, new Blueprint("x86", Map.of()));
    work.accesses += profiler.run(8, 8, () -> {}).accesses();
  }
}
