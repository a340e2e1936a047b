package dev.fenceline.sim.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.model.MemoryModel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares the simulator with itself, with a naive scheduler and with this JVM, on seeded programs.
 * A search stops at a deadlock, so the outcomes are compared only of programs that pass.
 */
class GeneratedProgramsTest {
  private static final boolean DEEP = Boolean.getBoolean("verification.deep");
  private static final int PROGRAMS = Integer.getInteger("programs", DEEP ? 400 : 50);
  private static final long SEED = Long.getLong("seed", 1);
  private static final int REAL_RUNS = DEEP ? 20 : 6;

  private static List<Specimen> concurrent;
  private static List<Specimen> sequential;
  private static final Map<Specimen, List<Verdict>> VERDICTS = new HashMap<>();

  private interface Property {
    void check(Specimen specimen) throws Exception;
  }

  @BeforeAll
  static void generate(@TempDir Path several, @TempDir Path single) {
    Generator generator = new Generator(SEED);
    concurrent = Specimen.compile(several, PROGRAMS, generator::concurrent);
    sequential = Specimen.compile(single, PROGRAMS / 2, generator::sequential);
  }

  private static Stream<DynamicTest> forAll(List<Specimen> specimens, Property property) {
    return specimens.stream()
        .map(each -> DynamicTest.dynamicTest(each.name(), () -> property.check(each)));
  }

  private static Verdict verdict(Specimen specimen, MemoryModel model) {
    List<Verdict> all =
        VERDICTS.computeIfAbsent(
            specimen,
            unused ->
                MemoryModel.ALL.stream()
                    .map(specimen.check(Set.of(), Search.EXHAUSTIVE)::under)
                    .toList());
    Verdict verdict = all.get(MemoryModel.ALL.indexOf(model));
    assertThat(verdict.status())
        .as("%s of %s", verdict.search(), specimen)
        .isIn(Verdict.Status.PASSED, Verdict.Status.FAILED);
    return verdict;
  }

  private static boolean passed(Verdict verdict) {
    return verdict.status() == Verdict.Status.PASSED;
  }

  @Test
  void mostProgramsPassAndSomeTellTheModelsApart() {
    List<Specimen> passing =
        concurrent.stream().filter(each -> passed(verdict(each, MemoryModel.JAVA))).toList();
    assertThat(passing).hasSizeGreaterThan(PROGRAMS * 3 / 4);
    assertThat(passing)
        .anyMatch(
            each ->
                verdict(each, MemoryModel.JAVA).outcomes().size()
                    > verdict(each, MemoryModel.SC).outcomes().size());
  }

  @TestFactory
  Stream<DynamicTest> eachModelAllowsAllThatTheOneBeforeDoes() {
    return forAll(
        concurrent,
        specimen -> {
          for (int i = 1; i < MemoryModel.ALL.size(); i++) {
            Verdict stronger = verdict(specimen, MemoryModel.ALL.get(i - 1));
            Verdict weaker = verdict(specimen, MemoryModel.ALL.get(i));
            if (passed(weaker)) {
              assertThat(passed(stronger)).as("%s passes %s", stronger.model(), specimen).isTrue();
              assertThat(weaker.outcomes().keySet())
                  .as("%s of %s", weaker.model(), specimen)
                  .containsAll(stronger.outcomes().keySet());
            }
          }
        });
  }

  /**
   * Each program does without a few shortcuts, one at a time, and the next without the next few.
   */
  @TestFactory
  Stream<DynamicTest> aShortcutThatIsNotListedMakesNoDifference() {
    return forAll(
        concurrent,
        specimen -> {
          int number = concurrent.indexOf(specimen);
          MemoryModel model = number % 5 == 0 ? MemoryModel.SC : MemoryModel.JAVA;
          Verdict usual = verdict(specimen, model);
          List<Shortcut> unlisted =
              Shortcut.all().stream()
                  .filter(each -> !(each instanceof Bound && usual.shortcuts().contains(each)))
                  // A second lap for each of a handshake's waits would make millions of executions.
                  .filter(
                      each ->
                          each != Reduction.PURE_WAITS
                              || !specimen.source().contains(Generator.HANDSHAKE))
                  .toList();
          for (Shortcut off :
              unlisted.stream()
                  .filter(each -> (unlisted.indexOf(each) + number) % (DEEP ? 2 : 6) == 0)
                  .toList()) {
            Verdict without = specimen.check(Set.of(off), Search.EXHAUSTIVE).under(model);
            String what =
                "%s under %s without %s: %s"
                    .formatted(without.search(), model, off.name(), specimen);
            assertThat(without.status()).as(what).isEqualTo(usual.status());
            if (passed(usual)) {
              assertThat(without.outcomes().keySet()).as(what).isEqualTo(usual.outcomes().keySet());
            }
          }
        });
  }

  /**
   * A busy machine can hold a thread up for half a second, so programs that lean on that are out.
   */
  @TestFactory
  Stream<DynamicTest> javaAllowsAllThatThisJvmShows() {
    return forAll(
        concurrent,
        specimen -> {
          Verdict verdict = verdict(specimen, MemoryModel.JAVA);
          for (int run = 0;
              run < REAL_RUNS && passed(verdict) && !verdict.bounds().contains(Bound.HALF_SECOND);
              run++) {
            assertThat(specimen.runOnThisJvm(GeneratedProgramsTest::dawdle))
                .as("%s", specimen)
                .isIn(verdict.outcomes().keySet());
          }
        });
  }

  static void dawdle() {
    long end = System.nanoTime() + (1L << ThreadLocalRandom.current().nextInt(10, 21));
    while (System.nanoTime() - end < 0) {
      Thread.onSpinWait();
    }
  }

  @TestFactory
  Stream<DynamicTest> oneThreadComputesWhatItDoesOnThisJvm() {
    return forAll(
        sequential,
        specimen -> {
          Set<String> simulated =
              specimen
                  .check(Set.of(), Search.EXHAUSTIVE)
                  .under(MemoryModel.JAVA)
                  .outcomes()
                  .keySet();
          assertThat(simulated).as("%s", specimen).contains(specimen.runOnThisJvm(() -> {}));
          if (!specimen.source().contains("Random")) {
            assertThat(simulated).as("%s", specimen).hasSize(1);
          }
        });
  }

  /** A handshake's waits can be interleaved in too many ways for a large bound. */
  @TestFactory
  Stream<DynamicTest> aBoundThatIsLargeEnoughMakesNoDifference() {
    return forAll(
        concurrent.stream().filter(each -> !each.source().contains(Generator.HANDSHAKE)).toList(),
        specimen -> {
          Verdict whole = verdict(specimen, MemoryModel.JAVA);
          Verdict bounded = specimen.check(Set.of(), new Search.Bounded(4)).under(MemoryModel.JAVA);
          assertThat(bounded.status())
              .as("%s of %s", bounded.search(), specimen)
              .isEqualTo(whole.status());
          if (passed(whole)) {
            assertThat(bounded.outcomes().keySet())
                .as("%s", specimen)
                .isEqualTo(whole.outcomes().keySet());
          }
        });
  }

  /** The naive scheduler lets any timeout end at any time. */
  @TestFactory
  Stream<DynamicTest> aBoundedSearchReachesAllThatANaiveSchedulerDoes() {
    return forAll(
        concurrent,
        specimen -> {
          Verdict whole = verdict(specimen, MemoryModel.SC);
          for (int bound = 0;
              bound <= (DEEP ? 2 : 1)
                  && passed(whole)
                  && !whole.bounds().contains(Bound.HALF_SECOND);
              bound++) {
            Set<String> naive = NaiveScheduler.outcomes(specimen.program(), bound);
            Verdict bounded =
                specimen.check(Set.of(), new Search.Bounded(bound)).under(MemoryModel.SC);
            assertThat(bounded.outcomes().keySet())
                .as("within %d: %s", bound, specimen)
                .containsAll(naive);
            assertThat(naive).as("within %d: %s", bound, specimen).isNotEmpty();
          }
        });
  }
}
