package dev.fenceline.sim.explore;

import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.graph.Event;
import dev.fenceline.sim.graph.Graph;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.model.MemoryModel;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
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

  @Property(seed = "7", tries = 300)
  void aBoundedSearchFindsAllTheInterleavingsWithinItsBoundAndNoOthers(
      @ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    for (int preemptions = 0; preemptions <= 3; preemptions++) {
      int bound = preemptions;
      Set<String> within =
          new HashSet<>(
              Executions.collect(
                  test,
                  MemoryModel.SC,
                  e ->
                      Preemptions.countIn(e.execution().graph(), bound + 1) <= bound
                          ? Executions.describe(e.execution().graph())
                          : ""));
      within.remove("");
      assertThat(bounded(test, MemoryModel.SC, bound)).as("within %d", bound).isEqualTo(within);
    }
  }

  @Property(seed = "8", tries = 500)
  void aBoundedSearchFindsWhatWeakMemoryAllowsAndNoMore(@ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    for (MemoryModel model : MemoryModel.ALL) {
      Map<Boolean, Set<String>> byOvertaking =
          Executions.collect(
                  test,
                  model,
                  e ->
                      Map.entry(
                          hasOvertaking(e.execution().graph()),
                          Executions.describe(e.execution().graph())))
              .stream()
              .collect(partitioningBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toSet())));
      Set<String> found = bounded(test, model, 20);
      boolean overtakes = found.removeAll(byOvertaking.get(true));
      if (model.hasCompiler()) {
        Statistics.label("finds a store that overtakes a load")
            .collect(overtakes)
            .coverage(coverage -> coverage.check(true).count(count -> count >= 3));
      }
      assertThat(found).as("under %s", model).hasSameElementsAs(byOvertaking.get(false));
    }
  }

  private static Set<String> bounded(LitmusTest test, MemoryModel model, int bound) {
    Sampler replayer = new Sampler(test, model, 0, 0);
    BoundedExplorer explorer = new BoundedExplorer(test, model, bound);
    return new HashSet<>(
        Executions.collect(
            explorer,
            e -> {
              String execution = Executions.describe(e.execution().graph());
              replayer.follow(explorer.route());
              assertThat(Executions.describe(replayer.execution().graph())).isEqualTo(execution);
              return execution;
            }));
  }

  /**
   * Whether no order of its events has each after its thread's last, and the store that it reads.
   */
  private static boolean hasOvertaking(Graph graph) {
    Set<Event> placed = new HashSet<>();
    for (int round = 0; round < graph.size(); round++) {
      for (int thread = 0; thread < graph.threads(); thread++) {
        graph.thread(thread).stream()
            .takeWhile(
                e -> !e.operation.isLoad() || e.store().isInitial() || placed.contains(e.store()))
            .forEach(placed::add);
      }
    }
    return placed.size() < graph.size();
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
