package dev.fenceline.bench.sim;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fenceline.sim.Model;
import dev.fenceline.sim.Report;
import dev.fenceline.sim.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How long a small test of a large library takes under {@code java}, within two preemptions. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class Libraries {
  @Param({"newMapper", "usedMapper", "polling"})
  public String program = "";

  /** What the mapper writes. */
  public static final class Order {
    public int quantity = 3;
  }

  static void newMapper() {
    writeInTwoThreads(new ObjectMapper());
  }

  static void usedMapper() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    write(mapper);
    writeInTwoThreads(mapper);
  }

  private static void writeInTwoThreads(ObjectMapper mapper) {
    Simulator.inParallel(() -> write(mapper), () -> write(mapper));
  }

  private static void write(ObjectMapper mapper) throws IOException {
    String json = mapper.writeValueAsString(new Order());
    if (!json.equals("{\"quantity\":3}")) {
      throw new AssertionError(json);
    }
  }

  static void polling() {
    AtomicInteger shipped = new AtomicInteger();
    new Thread(shipped::incrementAndGet).start();
    Awaitility.await().until(shipped::get, count -> count == 1);
  }

  /** The first check in a new JVM. */
  @Benchmark
  @Fork(5)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Report cold() {
    return check();
  }

  @Benchmark
  @Fork(1)
  @Warmup(iterations = 2)
  @Measurement(iterations = 5)
  public Report warm() {
    return check();
  }

  private Report check() {
    return new Simulator()
        .models(Model.JAVA)
        .preemptions(2)
        .timeLimit(Duration.ofMinutes(10))
        .progress(message -> {})
        .check(Libraries.class, program)
        .assertPassed();
  }
}
