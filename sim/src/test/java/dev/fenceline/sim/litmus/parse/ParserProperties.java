package dev.fenceline.sim.litmus.parse;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.model.MemoryModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

@StatisticsReport(onFailureOnly = true)
class ParserProperties {
  private static final List<String> SEEDS =
      List.of(
          """
          X86 t "doc" { x = 1 ; 0 : EBX = x ; }
          P0 | P1 ; MOV EAX , [ EBX ] | LOCK ; XADD [ x ] , ECX ; CMP EAX , $ 1 | MFENCE ;
          JNE L | LOCK CMPXCHG [ y ] , EAX ; XCHG EAX , [ y ] | INC EAX ; L : | ;
          locations [ y ; ] filter x = 1 ~ exists ( 0 : EAX = 1 /\\ not [ x ] = 2 )""",
          """
          X86_64 t { uint64_t x ; int * p = & x ; } P0 | P1 ; movq ( p ) , % rax | movl $ 1 , ( x ) ;
          movq ( % rax ) , % rbx | lock incq ( x ) ; forall ( 0 : rbx = 0 \\/ x = 2 )""",
          """
          Java t { 0 : X = x ; 1 : X = x ; }
          Thread0 { int r = X . getAndAdd ( 2 ) ; if ( r == 1 && r > 0 ) { X . set ( r / 2 ) ; } else full ( ) ; }
          Thread1 { r = X . compareAndSet ( 0 , - 1 ) ; } exists ( 0 : r = 1 => x = 0 )""");

  private static final List<String> WORDS =
      Stream.concat(
              SEEDS.stream().flatMap(seed -> Arrays.stream(seed.split("\\s+"))),
              Stream.of(
                  "", "(*", "*)", "//", "\"", "||", "0x", "99999999999", "\0", "é", "\uD83D", "<<"))
          .distinct()
          .toList();

  /** A valid file with a few of its tokens replaced, dropped or doubled. */
  @Provide
  Arbitrary<String> damagedFiles() {
    Arbitrary<Consumer<List<String>>> damage =
        Combinators.combine(
                Arbitraries.integers()
                    .between(0, 999)
                    .withDistribution(RandomDistribution.uniform()),
                Arbitraries.of(WORDS),
                Arbitraries.of(true, false))
            .as(
                (place, word, replaces) ->
                    tokens -> {
                      int index = place % tokens.size();
                      tokens.set(index, replaces ? word : word + " " + tokens.get(index));
                    });
    return Combinators.combine(Arbitraries.of(SEEDS), damage.list().ofMinSize(1).ofMaxSize(2))
        .as(
            (seed, damages) -> {
              List<String> tokens = Arrays.asList(seed.split(" "));
              damages.forEach(each -> each.accept(tokens));
              return String.join(" ", tokens);
            });
  }

  @Property(seed = "5", tries = 10_000)
  void aDamagedFileRunsOrIsRefusedAtAPlaceInIt(@ForAll("damagedFiles") String text) {
    Statistics.label("runs")
        .collect(runsOrIsRefused(text))
        .coverage(coverage -> coverage.check(true).count(count -> count >= 100));
  }

  @Property(seed = "6", tries = 2_000)
  void noiseIsRefused(@ForAll byte[] bytes) throws IOException {
    assertThat(runsOrIsRefused(SourceText.read(new ByteArrayInputStream(bytes)))).isFalse();
  }

  @Test
  void everyBeginningOfAFileRunsOrIsRefused() {
    for (String seed : SEEDS) {
      assertThat(runsOrIsRefused(seed)).isTrue();
      IntStream.range(0, seed.length()).forEach(end -> runsOrIsRefused(seed.substring(0, end)));
    }
  }

  @CanIgnoreReturnValue
  private static boolean runsOrIsRefused(String text) {
    try {
      assertThat(DialectsTest.answer(text, MemoryModel.JAVA).executions()).isPositive();
      return true;
    } catch (LitmusException e) {
      Matcher place = Pattern.compile(":(\\d+):(\\d+): .+").matcher(e.in(""));
      assertThat(place.matches()).as(e.in("")).isTrue();
      String line = text.split("\n", -1)[Integer.parseInt(place.group(1)) - 1];
      assertThat(Integer.parseInt(place.group(2))).isBetween(1, line.length() + 1);
      return false;
    }
  }
}
