package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.runners.TestList;

/** Every jcstress test here, under all five models, against the primitives' own class files. */
class SimulatedStressTest {
  private static Sim all;

  @BeforeAll
  static void checkAll() {
    all =
        Sim.run(
            "check",
            "--format",
            "tsv",
            "--class-path",
            Sim.CLASS_PATH,
            "^dev\\.fenceline\\.stress\\.");
  }

  @Test
  void allPass() {
    assertThat(all.status()).as(all.err()).isZero();
    assertThat(all.rows())
        .hasSize(5 * TestList.tests().size())
        .allMatch(row -> row.get(2).equals("passed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86", "weak"})
  void allPassOnTheMachine(String machine) {
    Sim run =
        Sim.run(
            "check",
            "--format",
            "tsv",
            "--machine",
            machine,
            "--runs",
            100,
            "--class-path",
            Sim.CLASS_PATH,
            "^dev\\.fenceline\\.stress\\.");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.rows())
        .hasSameSizeAs(TestList.tests())
        .allMatch(row -> row.get(1).equals(machine));
  }

  /** Real x86 cores show only the first and the last of these. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "StoreBuffering$Unfenced | 0, 0  | tso pso rmo java",
        "MessagePassing$Unfenced | 1, 0  | pso rmo java",
        "LoadBuffering$Unfenced  | 1, 1  | rmo java",
        "SpinLoops$PlainFlag     | STALE | java"
      })
  void theControlsShowTheirReordering(String test, String outcome, String models) {
    assertThat(all.rows())
        .filteredOn(
            row ->
                row.get(0).endsWith("." + test)
                    && List.of(row.get(4).split("\\|")).contains(outcome))
        .map(row -> row.get(1))
        .containsExactly(models.split(" "));
  }
}
