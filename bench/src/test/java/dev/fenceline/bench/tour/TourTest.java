package dev.fenceline.bench.tour;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class TourTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);

  @Test
  void theMissingBarrierIsCaughtAndExplained() throws InterruptedException {
    assertThat(MissingBarrier.show(1_000, out)).isTrue();
    assertThat(printed.toString(UTF_8)).contains("1,000 messages", "STALE", "Put storeStore()");
  }
}
