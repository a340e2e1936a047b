package dev.fenceline.bench.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.codahale.metrics.Snapshot;
import com.codahale.metrics.Timer;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.util.BufferRecycler;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fenceline.striped.StripedReadWriteLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RecipesTest {
  private static String textOf(String file) throws IOException {
    return Files.readString(Path.of(file)).replace("\r", "");
  }

  @Test
  void theManualShowsThisCode() throws IOException {
    List<MatchResult> recipes =
        Pattern.compile("(?s)```java\n(public final class (\\w+).*?)```")
            .matcher(textOf("../docs/hosts.md"))
            .results()
            .toList();
    assertThat(recipes).hasSize(3);
    for (MatchResult recipe : recipes) {
      assertThat(textOf("src/main/java/dev/fenceline/bench/hosts/" + recipe.group(2) + ".java"))
          .contains(recipe.group(1).replace("\n  // Interval follows.\n}\n", ""));
    }
  }

  @Test
  void aTimerReportsEachIntervalOnce() {
    Timer timer = new Timer(new StripedReservoir());
    LongStream.rangeClosed(1, 10_000).forEach(i -> timer.update(i, TimeUnit.MICROSECONDS));
    Snapshot interval = timer.getSnapshot();
    assertThat(interval.size()).isEqualTo(10_000);
    assertThat(interval.getMean()).isEqualTo(5_000_500);
    assertThat(interval.get99thPercentile()).isCloseTo(9_900_000, withinPercentage(1));
    assertThat(interval.getStdDev()).isCloseTo(1e7 / Math.sqrt(12), withinPercentage(1));
    assertThat(interval.getValues()).hasSize(1024).isSorted();
    assertThat(timer.getSnapshot().size()).isZero();
  }

  @Test
  void jacksonGivesItsBuffersBack() throws IOException {
    StripedRecyclerPool pool = new StripedRecyclerPool();
    BufferRecycler first = pool.acquirePooled();
    pool.releasePooled(first);
    ObjectMapper mapper = new ObjectMapper(JsonFactory.builder().recyclerPool(pool).build());
    assertThat(mapper.readValue(mapper.writeValueAsBytes(List.of(1, 2)), int[].class))
        .containsExactly(1, 2);
    assertThat(pool.acquirePooled()).isSameAs(first);
    assertThat(pool.acquirePooled()).isNotSameAs(first);
  }

  @Test
  void aKeyFindsItsRange() {
    Routes routes = new Routes(new StripedReadWriteLock());
    routes.move(Map.of(10L, "a", 20L, "b"));
    assertThat(LongStream.of(9, 19, 20).mapToObj(routes::shardOf)).containsExactly(null, "a", "b");
  }
}
