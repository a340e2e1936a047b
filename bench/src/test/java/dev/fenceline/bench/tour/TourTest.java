package dev.fenceline.bench.tour;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class TourTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);

  @Test
  void everyPrimitiveReachesItsTotal() throws InterruptedException {
    assertThat(Tour.checkTotals(Exercise.all(), 10_000, out)).isTrue();
  }

  @Test
  void aWrongTotalFailsTheTour() throws InterruptedException {
    assertThat(Tour.checkTotals(List.of(new Exercise("lossy", thread -> {}, () -> 3)), 1, out))
        .isFalse();
    assertThat(printed.toString(UTF_8)).contains("3 of 4  WRONG");
  }

  @Test
  void theMissingBarrierIsCaughtAndExplained() throws InterruptedException {
    assertThat(MissingBarrier.show(1_000, out)).isTrue();
    assertThat(printed.toString(UTF_8)).contains("1,000 messages", "STALE", "Put storeStore()");
  }
}
