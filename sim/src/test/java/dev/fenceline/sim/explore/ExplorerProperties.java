package dev.fenceline.sim.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.model.MemoryModel;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class ExplorerProperties {
  @Provide
  Arbitrary<String> programs() {
    return RandomPrograms.any();
  }

  @Provide
  Arbitrary<String> guardedPrograms() {
    return RandomPrograms.guarded();
  }

  @Property(seed = "1", tries = 400)
  void findsWhatTheReferenceFindsAndEachOnce(@ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    ReferenceEnumerator reference = new ReferenceEnumerator(test);
    Assume.that(!reference.isTooBig());
    for (MemoryModel model : MemoryModel.ALL) {
      assertThat(Executions.of(test, model))
          .as("under %s", model)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(reference.executions(model));
    }
  }

  @Property(seed = "2", tries = 1000)
  void eachModelAllowsAllThatTheOneBeforeDoes(@ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    Set<String> stronger = Set.copyOf(Executions.of(test, MemoryModel.SC));
    for (MemoryModel model : MemoryModel.ALL.subList(1, 5)) {
      Set<String> weaker = Set.copyOf(Executions.of(test, model));
      assertThat(stronger).as("missing under %s", model).allMatch(weaker::contains);
      Statistics.label(model + " allows more")
          .collect(weaker.size() > stronger.size())
          .coverage(coverage -> coverage.check(true).count(count -> count >= 5));
      stronger = weaker;
    }
  }

  @Property(seed = "7", tries = 500)
  void aBoundedSearchCoversItsBound(@ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    for (MemoryModel model : List.of(MemoryModel.SC, MemoryModel.TSO, MemoryModel.PSO)) {
      for (int preemptions = 0; preemptions <= 2; preemptions++) {
        int bound = preemptions;
        List<String> within =
            Executions.collect(
                test,
                model,
                e ->
                    new Preemptions(e.execution().graph()).atMost(bound)
                        ? Executions.describe(e.execution().graph())
                        : "");
        Set<String> found =
            Set.copyOf(
                Executions.collect(
                    new Explorer(test, model, new Search.Bounded(bound)),
                    e -> Executions.describe(e.execution().graph())));
        assertThat(within)
            .as("%d under %s", bound, model)
            .allMatch(execution -> execution.isEmpty() || found.contains(execution));
      }
    }
  }

  @Property(seed = "3", tries = 500)
  void raceFreeProgramsAreSequentiallyConsistentInJava(@ForAll("guardedPrograms") String text) {
    LitmusTest test = LitmusParser.parse(text);
    List<Long> races =
        Executions.collect(test, MemoryModel.SC, e -> conflicts(e.execution().graph(), false));
    List<Long> ordered =
        Executions.collect(test, MemoryModel.SC, e -> conflicts(e.execution().graph(), true));
    boolean raceFree = races.stream().allMatch(count -> count == 0);
    Statistics.label("shares plain data without a race")
        .collect(raceFree && ordered.stream().anyMatch(count -> count > 0))
        .coverage(coverage -> coverage.check(true).count(count -> count >= 20));
    if (raceFree) {
      assertThat(Executions.of(test, MemoryModel.JAVA))
          .containsExactlyInAnyOrderElementsOf(Executions.of(test, MemoryModel.SC));
    }
  }

  /** Counts the pairs of a plain store and another thread's access to its location. */
  private static long conflicts(Graph graph, boolean ordered) {
    List<Event> plain =
        IntStream.range(0, graph.size())
            .mapToObj(graph::event)
            .filter(event -> event.operation.mode == Mode.PLAIN)
            .toList();
    return plain.stream()
        .filter(store -> store.operation.isStore())
        .flatMap(
            store ->
                plain.stream()
                    .filter(other -> other.operation.thread != store.operation.thread)
                    .filter(
                        other ->
                            ordered == (store.happensBefore(other) || other.happensBefore(store))))
        .count();
  }
}
