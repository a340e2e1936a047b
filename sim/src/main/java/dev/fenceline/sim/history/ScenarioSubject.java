package dev.fenceline.sim.history;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.model.MemoryModel;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * One scenario as a test, whose every history must satisfy a contract. With none, it must be
 * lock-free.
 */
final class ScenarioSubject implements Subject {
  private static final int MOST_REMEMBERED = 50_000;

  private final Class<?> type;
  private final Scenario scenario;

  private final @Nullable Predicate<Transcript> contract;
  private final String complaint;
  private final long[] programOrder;

  /** Thousands of executions share each history. */
  private final Set<List<Object>> acceptedExecutions = new HashSet<>();

  private final Set<Transcript> acceptedTranscripts = new HashSet<>();

  ScenarioSubject(
      Class<?> type,
      Scenario scenario,
      @Nullable Predicate<Transcript> contract,
      String complaint) {
    this.type = type;
    this.scenario = scenario;

    this.contract = contract;
    this.complaint = complaint;
    this.programOrder = scenario.programOrder();
  }

  @Override
  public String name() {
    return type.getSimpleName()
        + " in "
        + scenario
        + (contract == null ? ", with any threads frozen" : "");
  }

  @Override
  public Launch launch() {
    if (Stream.of(type.getDeclaredConstructors())
        .noneMatch(each -> each.getParameterCount() == 0)) {
      throw new IllegalArgumentException(
          type.getName() + " needs a constructor without parameters");
    }
    List<Launch.Actor> threads =
        IntStream.rangeClosed(1, scenario.threads())
            .mapToObj(part -> new Launch.Actor(scenario.nameOf(part), stepsOf(part)))
            .toList();
    return new Launch(
        Launcher.SCENARIO,
        List.of(new LaunchStep.Create(0, Type.getInternalName(type))),
        stepsOf(0),
        threads,
        stepsOf(scenario.threads() + 1),
        contract == null);
  }

  private List<LaunchStep> stepsOf(int part) {
    List<LaunchStep> steps = new ArrayList<>();
    for (Invocation invocation : scenario.parts().get(part)) {
      Method method = invocation.methodIn(type);
      String signature = method.getName() + Type.getMethodDescriptor(method);
      steps.add(
          new LaunchStep.Invoke(
              Type.getInternalName(type),
              signature,
              Stream.<Operand>concat(
                      Stream.of(new Operand.Made(0)),
                      invocation.arguments().stream().map(Operand.Constant::new))
                  .toList()));
    }
    return steps;
  }

  @Override
  public List<String> objectionTo(Graph graph, List<Ending> endings, MemoryModel model) {
    if (contract == null) {
      return List.of();
    }
    Ending.Operation[] byNumber = new Ending.Operation[programOrder.length];
    int[] threads = new int[byNumber.length];
    for (int thread = 0; thread < endings.size(); thread++) {
      if (endings.get(thread) instanceof Ending.Return done) {
        for (Ending.Operation operation : done.operations()) {
          byNumber[operation.number()] = operation;
          threads[operation.number()] = thread;
        }
      }
    }
    List<String> results = Stream.of(byNumber).map(Ending.Operation::result).toList();
    Orders orders = new Orders(graph, List.of(byNumber), threads, programOrder);
    boolean realTime = model == MemoryModel.SC;
    List<Long> order = realTime ? orders.begunByEnd() : orders.happensBefore();
    List<Object> key = List.of(realTime, results, order);
    if (acceptedExecutions.contains(key)) {
      return List.of();
    }
    for (List<Long> preceding : realTime ? Orders.realTime(order, programOrder) : Set.of(order)) {
      Transcript transcript = new Transcript(scenario, results, preceding);
      if (!acceptedTranscripts.contains(transcript) && !contract.test(transcript)) {
        return Stream.concat(Stream.of(complaint), transcript.lines().stream()).toList();
      }
      remember(acceptedTranscripts, transcript);
    }
    remember(acceptedExecutions, key);
    return List.of();
  }

  private static <T> void remember(Set<T> accepted, T item) {
    if (accepted.size() == MOST_REMEMBERED) {
      accepted.clear();
    }
    accepted.add(item);
  }
}
