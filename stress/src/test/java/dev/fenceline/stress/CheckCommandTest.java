package dev.fenceline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** The simulator's {@code check}, which is tested here because sim may not link jcstress. */
class CheckCommandTest {
  private static final String SOURCE =
      """
      import static org.openjdk.jcstress.annotations.Expect.*;
      import org.openjdk.jcstress.annotations.*;
      import org.openjdk.jcstress.infra.results.*;

      public class Fixtures {
        @State public static class Pair { int data, flag; }

        @Outcome(id = ".*, 1", expect = ACCEPTABLE)
        @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "Stale <data> & more.")
        @Outcome(expect = ACCEPTABLE_INTERESTING)
        public static class Grading {}

        @JCStressTest @JCStressMeta(Grading.class)
        public static class Unfenced {
          @Actor public void writer(Pair s) { s.data = 1; s.flag = 1; }
          @Actor public void reader(II_Result r, Pair s) { r.r1 = s.flag; r.r2 = s.data; }
        }

        @JCStressTest @State @Outcome(id = "3", expect = ACCEPTABLE)
        public static class Unlisted {
          int count;
          @Actor public void a() { count++; }
          @Actor public void b() { count++; }
          @Actor public void c() { count++; }
          @Arbiter public void total(I_Result r) { r.r1 = count; }
        }

        @Result public static class Mixed {
          public boolean r1; public byte r2; public char r3; public double r4;
          public String toString() { return r1 + ", " + r2 + ", " + r3 + ", " + r4; }
        }

        @JCStressTest @State @Outcome(expect = ACCEPTABLE)
        public static class Types {
          @Actor public void a(Mixed r) { r.r1 = true; r.r2 = -1; r.r3 = 'c'; r.r4 = 0.5; }
        }

        @JCStressTest @State @Outcome(expect = ACCEPTABLE)
        public static class Objects {
          @Actor public void a(LL_Result r) { r.r1 = java.util.List.of("tab\\t" + 1, 2f); }
        }

        @JCStressTest(Mode.Termination) @State @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
        public static class Interrupted {
          @Actor public void a() { while (!Thread.interrupted()) {} }
          @Signal public void stop(Thread actor) { actor.interrupt(); }
        }

        @JCStressTest @State @Outcome(expect = ACCEPTABLE)
        public static class OnDisk {
          @Actor public void a(I_Result r) { r.r1 = new java.io.File("x").delete() ? 1 : 0; }
        }

        @JCStressTest @State public static class NoActor {}

        @JCStressTest(Mode.Termination) @State @Outcome(id = "ERROR", expect = ACCEPTABLE)
        public static class BrokenSignal {
          volatile boolean stop;
          @Actor public void a() { while (!stop) {} }
          @Signal public void stop() { stop = true; throw new ArithmeticException(); }
        }

        static class Deleted extends RuntimeException { static int one() { return 1; } }

        @JCStressTest @State @Outcome(id = "2", expect = ACCEPTABLE)
        public static class Fallback {
          @Actor public void a(I_Result r) {
            try { r.r1 = Deleted.one(); } catch (Deleted e) { r.r1 = 3; } catch (LinkageError e) { r.r1 = 2; }
          }
        }

        @JCStressTest @State @Outcome(expect = ACCEPTABLE)
        public static class NoFallback {
          @Actor public void a(I_Result r) { r.r1 = Deleted.one(); }
        }

        @JCStressTest @State @JCStressMeta(Grading.class)
        public static class Subclassed extends java.util.concurrent.atomic.AtomicInteger {
          int data;
          @Actor public void writer() { data = 1; lazySet(1); }
          @Actor public void reader(II_Result r) { r.r1 = getAcquire(); r.r2 = data; }
        }

        @JCStressTest @State @Outcome(id = "1, 0", expect = ACCEPTABLE)
        public static class Sleepers {
          volatile int x;
          static void nap(long millis) { java.util.concurrent.locks.LockSupport.parkNanos(1_000_000 * millis); }
          @Actor public void a() { nap(1_000); x = 1; nap(2_000); x = 0; }
          @Actor public void b(II_Result r) { nap(2_000); r.r1 = x; nap(2_000); r.r2 = x; }
        }
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path file = Files.writeString(folder.resolve("Fixtures.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", Sim.CLASS_PATH, file.toString()))
        .isZero();
    Files.delete(folder.resolve("Fixtures$Deleted.class"));
  }

  private static Sim check(Object... args) {
    return Sim.run(
        Stream.concat(
                Stream.of("check", "--class-path", folder + File.pathSeparator + Sim.CLASS_PATH),
                Stream.of(args))
            .toArray());
  }

  @Test
  void aForbiddenOutcomeFailsWithATraceThatReplays() {
    Sim run = check("Fixtures.Unfenced");
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .containsPattern("1, 0 +- +- +1 +1 +1 +forbidden")
        .containsPattern("# +writer +reader +at")
        .contains(
            "FAILED under pso: forbidden outcome 1, 0",
            "load data: 0 (initial; STALE",
            "Fixtures.java:15",
            "storeStore()",
            "Data race on Pair.data");
    String token = run.out().replaceAll("(?s).*--replay (\\S+).*", "$1");
    Sim replay = check("--replay", token, "Fixtures");
    assertThat(replay.status()).isOne();
    assertThat(replay.out()).contains("replay of one execution", "STALE", token);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Unlisted    # 1 # failed      # 1|2|3",
        "Types       # 0 # passed      # true, -1, c, 0.5",
        "Objects     # 0 # passed      # [tab\\t1, 2.0], null",
        "Interrupted # 0 # passed      # TERMINATED",
        "OnDisk      # 3 # unsupported # ''"
      })
  void rowsAndExitStatus(String test, int status, String word, String outcomes) {
    Sim run = check("--format", "tsv", "--model", "java", "Fixtures." + test);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out()).startsWith("test\tmodel\tstatus\texecutions\toutcomes\n");
    assertThat(run.rows())
        .singleElement()
        .satisfies(
            row -> assertThat(row).startsWith("Fixtures$" + test, "java", word).endsWith(outcomes));
  }

  @Test
  void theWeakMachineShowsTheSameFaultAndBothGetAPage() throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(check("--machine", "x86", "Fixtures.Unfenced").status()).isZero();
    assertThat(check("--machine", "weak", "--html", page, "Fixtures.Unfenced").out())
        .contains("FAILED under weak: forbidden outcome 1, 0", "loads data: 0");
    assertThat(Files.readString(page)).contains("\"kind\":\"film\"");
    assertThat(check("--html", page, "Fixtures.Unfenced").status()).isOne();
    assertThat(Files.readString(page)).contains("\"kind\":\"execution\"").doesNotContain("<data>");
  }

  @Test
  void aPageListsFailuresFirstWithTheSourceThatItIsToldOf() throws IOException {
    Path page = folder.resolve("index.html");
    String tests = "Fixtures$Fallback|Fixtures$OnDisk|Fixtures$Unfenced";
    assertThat(check("--html", page, "--source-path", folder, tests).status()).isOne();
    assertThat(Files.readString(page))
        .containsSubsequence(
            "\"name\":\"Fixtures$Unfenced",
            "\"name\":\"Fixtures$OnDisk",
            "\"name\":\"Fixtures$Fallback")
        .contains("s.data = 1; s.flag = 1;");
    Sim wrong = check("--html", page, "--source-path", "nowhere", tests);
    assertThat(wrong.status() + wrong.err()).startsWith("2").contains("bad source path: 'nowhere'");
  }

  @Test
  void junitXmlHasACaseForEachTestAndModel() throws Exception {
    Path file = folder.resolve("reports/sim.xml");
    assertThat(
            check("--junit-xml", file, "--model", "sc,rmo", "Fixtures.(Unfenced|OnDisk)").status())
        .isOne();
    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(4);
    assertThat(xml.getElementsByTagName("error").getLength()).isEqualTo(2);
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
        .contains("Stale <data> & more.");
  }

  @Test
  void aSignalThatThrowsIsAnErrorAndAMissingClassCanBeCaught() {
    Sim run = check("--format", "tsv", "Fixtures.(BrokenSignal|Fallback)");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("ERROR").doesNotContain("TERMINATED");
  }

  @Test
  void theMachineEndsSleepsInOrderToo() {
    Sim run = check("--machine", "weak", "--runs", 50, "Fixtures.Sleepers");
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(run.out()).containsPattern("1, 0 +50");
  }

  @Test
  void theAuditSeesOrderingsThatAreCalledThroughASubclass() {
    String path = folder + File.pathSeparator + Sim.CLASS_PATH;
    assertThat(
            Sim.run(
                    "audit",
                    "--format",
                    "tsv",
                    "--class-path",
                    path,
                    "--in",
                    "Subclassed",
                    "Subclassed")
                .rows())
        .map(row -> row.get(1) + " " + row.get(4))
        .containsExactlyInAnyOrder("writer needed", "reader needed");
  }

  @Test
  void shardsShareOutTheTests() {
    String tests = "Fixtures.(Types|Objects|Interrupted)";
    Function<String, List<List<String>>> rows =
        shard -> check("--format", "tsv", "--shard", shard, tests).rows();
    assertThat(rows.apply("2/2")).hasSize(5);
    assertThat(Stream.of("1/2", "2/2").map(rows).flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(rows.apply("1/1"));
  }

  @Test
  void badInputIsNamed() {
    Map.of(
            check("Nowhere"), "no jcstress test on the class path matches 'Nowhere'",
            check("("), "REGEX",
            check("--cpus", 0, "Fixtures"), "cpus must be at least 1",
            check("--replay", "junk", "Fixtures"), "not a whole replay token",
            check("--shard", "3/2", "Fixtures"), "is not I/N",
            check("Fixtures.NoActor"), "needs an @Actor",
            check("Fixtures.NoFallback"), "Fixtures$Deleted is not on it",
            Sim.run("check", "--class-path", folder.resolve("absent"), "."), "bad class path",
            Sim.run("check", "--class-path", folder.resolve("Fixtures.java"), "."),
                "neither a folder nor a jar",
            Sim.run("check", "--class-path", folder, "Unlisted"), "I_Result is not on it")
        .forEach(
            (run, cause) -> {
              assertThat(run.status()).as(cause).isEqualTo(2);
              assertThat(run.err()).contains(cause).doesNotContain("\tat ");
            });
  }
}
