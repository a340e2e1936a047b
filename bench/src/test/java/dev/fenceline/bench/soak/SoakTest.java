package dev.fenceline.bench.soak;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SoakTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);

  @Test
  void everyPrimitiveReachesItsTotal() {
    assertThat(new CommandLine(new Soak()).execute("--seconds", "1", "--threads", "8")).isZero();
  }

  @Test
  void aWrongTotalFails() {
    assertThat(Round.account(List.of(new Exercise("lossy", thread -> {}, () -> 3)), 4, out))
        .isFalse();
    assertThat(printed.toString(UTF_8)).contains("3 of 4  WRONG");
  }

  @Test
  void aThreadThatThrowsFails() {
    Exercise broken = new Exercise("broken", thread -> new ArrayDeque<>().remove(), () -> 0);
    assertThatThrownBy(() -> Round.run(List.of(broken), 2, Duration.ZERO))
        .hasMessageContaining("NoSuchElementException");
  }

  @Test
  void theLedgerSeesALossThatADuplicateHidesAndDisorder() {
    Ledger ledger = new Ledger(2);
    Ledger.Item first = ledger.send(0);
    Ledger.Item second = ledger.send(0);
    ledger.receive(1, second);
    assertThat(ledger.total(List.of(first))).isEqualTo(2);
    assertThat(ledger.total(List.of(second))).isEqualTo(Exercise.CORRUPT);
    assertThatThrownBy(() -> ledger.receive(1, first)).hasMessageContaining("came after");
  }
}
