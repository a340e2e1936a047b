package dev.fenceline.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void pausesDoubleUpToTheLongest() {
    assertThat(IntStream.iterate(Backoff.FIRST, Backoff::pause).limit(5))
        .containsExactly(256, 512, 1024, 1024, 1024);
  }

  @Test
  void aSecondChanceComesBeforeTheFirstPause() {
    assertThat(IntStream.iterate(Backoff.SECOND_CHANCE, Backoff::pause).limit(3))
        .containsExactly(0, 256, 512);
  }
}
