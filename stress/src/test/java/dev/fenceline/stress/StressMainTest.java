package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.runners.TestList;

class StressMainTest {
  @Test
  void namesTheTestsThatTooFewCpusLeaveOut() {
    assertThat(StressMain.needingMoreThan(3, TestList.tests()))
        .contains("dev.fenceline.stress.IndependentReads.Full")
        .doesNotContain("dev.fenceline.stress.IndependentReads.Relay");
    assertThat(StressMain.needingMoreThan(4, TestList.tests())).isEmpty();
  }
}
