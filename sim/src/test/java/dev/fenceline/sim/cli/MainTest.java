package dev.fenceline.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.report.Tsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void itTellsItsVersion() {
    assertThat(Run.of("--version").out())
        .startsWith("fenceline-sim ")
        .contains("Java " + Runtime.version());
  }

  @Test
  void outputThatCannotBeWrittenIsAnError() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), "litmus", "lost-update"))
        .isEqualTo(2);
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  @ParameterizedTest
  @CsvSource({
    "Outer$Inner, true",
    "a.Outer$Inner$1$, true",
    "Outer\\$Inner, true",
    "\\QOuter$Inner\\E, true",
    "Outer$, false",
    "Outer$Other, false"
  })
  void aClassNameMayBePasted(String expression, boolean matches) {
    assertThat(new ClassPattern(expression).test("a/Outer$Inner$1")).isEqualTo(matches);
  }

  @Test
  void aValueCannotSplitAFieldOrAList() {
    assertThat(Tsv.row("a|b\\t", List.of("c|d", "e\t\r\n")))
        .isEqualTo("a\\u007cb\\\\t\tc\\u007cd|e\\t\\r\\n\n");
  }

  @Test
  void aHashBeginsAComment(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("one.litmus"),
            "X86 one # {\n{} P0; # |\nMOV [x],$1; # MOV [x],$2;\nexists x=1 # end");
    assertThat(Run.of("litmus", "--model", "sc", "--format", "tsv", file).rows())
        .map(row -> row.get(4))
        .containsExactly("x=1");
  }
}
