package dev.fenceline.bench.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * A program written against a release keeps working. This lives here because bench sees every
 * module. At a release, replace {@code released.txt} with {@code target/surface.txt}; never take a
 * line out of it.
 */
class ReleasedSurfaceTest {
  @Test
  void noClassMemberOrFlagHasGone() throws IOException {
    Set<String> current = Surface.current();
    Files.write(Path.of("target", "surface.txt"), current);
    try (InputStream in = getClass().getResourceAsStream("released.txt")) {
      assertThat(new String(in.readAllBytes(), UTF_8).lines())
          .isNotEmpty()
          .filteredOn(fact -> !current.contains(fact))
          .as("what the release promised, and is no longer so")
          .isEmpty();
    }
  }

  public static class Before {
    public void kept() {}

    public void hidden() {}

    public void closed() {}

    public int widened() {
      return 0;
    }
  }

  public static class After {
    public void kept() {}

    public void added() {}

    void hidden() {}

    public final void closed() {}

    public long widened() {
      return 0;
    }
  }

  @Test
  void eachKindOfBreakTakesALineAway() {
    List<String> after =
        Surface.of(After.class).stream().map(fact -> fact.replace("After", "Before")).toList();
    assertThat(Surface.of(Before.class))
        .filteredOn(fact -> !after.contains(fact))
        .map(fact -> fact.substring(fact.indexOf(' ') + 1))
        .containsExactly(
            "has public hidden(): void",
            "has public widened(): int",
            "lets a subclass override closed()",
            "lets a subclass override hidden()");
  }
}
