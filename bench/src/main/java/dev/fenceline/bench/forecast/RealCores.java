package dev.fenceline.bench.forecast;

import dev.fenceline.bench.Conditions;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;

/** One of the {@link Workloads}, under JMH. */
public class RealCores extends Conditions {
  @Param("Adder")
  public String name = "";

  private IntConsumer workload;

  /** The calling thread's number. */
  @State(Scope.Thread)
  public static class Core {
    int number;

    @Setup
    public void learnNumber(ThreadParams thread) {
      number = thread.getThreadIndex();
    }
  }

  @Setup
  public void create() throws ReflectiveOperationException {
    workload =
        Class.forName(Workloads.class.getName() + "$" + name)
            .asSubclass(IntConsumer.class)
            .getConstructor()
            .newInstance();
  }

  @Benchmark
  public void accept(Core core) {
    workload.accept(core.number);
  }
}
