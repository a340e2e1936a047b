package dev.fenceline.sim.history;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.check.Verdict;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Checks one property over many scenarios, and shrinks the first that fails. */
public final class Campaign {
  private final Class<?> type;
  private final Function<Subject, List<Verdict>> checker;

  /** What was checked, and its verdict under each model. */
  public record Result(String name, List<Verdict> verdicts) {
    boolean failed() {
      return verdicts.stream().anyMatch(verdict -> verdict.failure() != null);
    }

    Result plus(Result other) {
      if (verdicts.isEmpty() || other.verdicts.isEmpty()) {
        return verdicts.isEmpty() ? other : this;
      }
      return new Result(
          name,
          IntStream.range(0, verdicts.size())
              .mapToObj(i -> verdicts.get(i).plus(other.verdicts.get(i)))
              .toList());
    }
  }

  /** {@code checker} may return no verdict, for a subject that it has no interest in. */
  public Campaign(Class<?> type, Function<Subject, List<Verdict>> checker) {
    this.type = type;
    this.checker = checker;
  }

  public Result checkContract(
      List<Scenario> scenarios, Predicate<Transcript> contract, String complaint) {
    return checkAll(
        scenarios, scenario -> run(new ScenarioSubject(type, scenario, contract, complaint)));
  }

  public Result checkLockFree(List<Scenario> scenarios) {
    return checkAll(scenarios, scenario -> run(new ScenarioSubject(type, scenario, null, "")));
  }

  private Result run(Subject subject) {
    return new Result(subject.name(), checker.apply(subject));
  }

  private Result checkAll(List<Scenario> scenarios, Function<Scenario, Result> check) {
    Result total = new Result("", List.of());
    for (Scenario scenario : scenarios) {
      Result one = check.apply(scenario);
      if (one.failed()) {
        return shrink(scenario, one, check);
      }
      total = total.plus(one);
    }
    return new Result(
        type.getSimpleName()
            + " in "
            + scenarios.size()
            + (scenarios.size() == 1 ? " scenario" : " scenarios"),
        total.verdicts);
  }

  /** A race must stay a race: without its set-up, say, a scenario may fail for another reason. */
  private static Result shrink(
      Scenario scenario, Result failure, Function<Scenario, Result> check) {
    boolean needsThreads = !check.apply(scenario.inSequence()).failed();
    for (Scenario smaller : scenario.smaller().toList()) {
      Result result = check.apply(smaller);
      if (result.failed() && !(needsThreads && check.apply(smaller.inSequence()).failed())) {
        return shrink(smaller, result, check);
      }
    }
    return failure;
  }
}
