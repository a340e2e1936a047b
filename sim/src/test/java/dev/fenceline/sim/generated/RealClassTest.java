package dev.fenceline.sim.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.shortcuts.Reduction;
import dev.fenceline.sim.model.MemoryModel;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A modelled class allows what the JDK's own does, on seeded programs. */
class RealClassTest {
  private static final boolean DEEP = Boolean.getBoolean("verification.deep");
  private static final int PROGRAMS = Integer.getInteger("programs", DEEP ? 400 : 40);
  private static final long SEED = Long.getLong("seed", 1);

  /** The JDK's code can take millions. A search that is cut short still shows what it has seen. */
  private static final int EXECUTIONS = DEEP ? 20_000 : 1_500;

  @TestFactory
  Stream<DynamicTest> aModelledSynchronizerHasTheOutcomesOfTheJdks(@TempDir Path folder) {
    return Specimen.compile(folder, PROGRAMS, new SynchronizerPrograms(SEED)::withASynchronizer)
        .stream()
        .map(each -> dynamicTest(each.name(), () -> compareWithTheJdksCode(each)));
  }

  private static void compareWithTheJdksCode(Specimen specimen) {
    Verdict modelled = specimen.check(Set.of(), Search.EXHAUSTIVE).under(MemoryModel.JAVA);
    Verdict real =
        specimen
            .check(Set.of(Reduction.MODELLED_LOCKS), Search.EXHAUSTIVE, EXECUTIONS)
            .under(MemoryModel.JAVA);
    assertThat(modelled.status())
        .as("%s of %s", modelled, specimen)
        .isEqualTo(Verdict.Status.PASSED);
    assertThat(real.failure()).as("%s", specimen).isNull();
    assertThat(modelled.outcomes().keySet())
        .as("a false pass: %s", specimen)
        .containsAll(real.outcomes().keySet());
    if (real.status() == Verdict.Status.PASSED) {
      assertThat(real.outcomes().keySet())
          .as("a false alarm: %s", specimen)
          .containsAll(modelled.outcomes().keySet());
    }
  }

  @TestFactory
  Stream<DynamicTest> theModelledPoolAllowsAllThatThisJvmShows(@TempDir Path folder) {
    return Specimen.compile(folder, PROGRAMS / 4, new SynchronizerPrograms(SEED)::withAPool)
        .stream()
        .map(each -> dynamicTest(each.name(), () -> compareWithThisJvm(each)));
  }

  private static void compareWithThisJvm(Specimen specimen) throws Exception {
    Verdict verdict = specimen.check(Set.of(), new Search.Bounded(2)).under(MemoryModel.SC);
    assertThat(verdict.status()).as("%s of %s", verdict, specimen).isEqualTo(Verdict.Status.PASSED);
    for (int run = 0; run < 20; run++) {
      assertThat(specimen.runOnThisJvm(GeneratedProgramsTest::dawdle))
          .as("%s", specimen)
          .isIn(verdict.outcomes().keySet());
    }
  }
}
