package dev.fenceline.sim;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Variable;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.LitmusRun;
import dev.fenceline.sim.litmus.run.State;
import dev.fenceline.sim.model.MemoryModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The corpus's Java files, compiled by javac, give the litmus front end's states. */
class LitmusClassesTest {
  private static final Pattern THREAD = Pattern.compile("(?ms)^Thread(\\d+) \\{(.*?)^\\}");

  /** Files whose states differ, and why. */
  private static final Map<String, String> DIFFERENCES = Map.of();

  @Test
  void bothFrontEndsAgree(@TempDir Path folder) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Corpus.folder().resolve("java"))) {
      for (Path file : files.sorted().toList()) {
        texts.add(Files.readString(file));
      }
    }
    String source =
        IntStream.range(0, texts.size())
            .mapToObj(i -> toClass("T" + i, texts.get(i)))
            .collect(
                joining(
                    "\n",
                    "import java.lang.invoke.*; import static java.lang.invoke.VarHandle.*; public class All {",
                    "}"));
    Class<?> all = Javac.compile(folder, 17, "All", source);

    Set<String> differing = new TreeSet<>();
    for (Class<?> compiled : all.getDeclaredClasses()) {
      LitmusTest test =
          LitmusParser.parse(texts.get(Integer.parseInt(compiled.getSimpleName().substring(1))));
      Report report = new Simulator().check(compiled, "run").assertPassed();
      for (Model model : Model.values()) {
        Answer answer =
            LitmusRun.answer(
                test, MemoryModel.named(model.name()), new Deadline(Duration.ofMinutes(1)), false);
        Set<String> states =
            answer.states().keySet().stream().map(State::toString).collect(toSet());
        assertThat(states)
            .as("%s under %s", test.name(), model)
            .containsAll(report.outcomes(model));
        if (!states.equals(report.outcomes(model))) {
          differing.add(test.name());
        }
      }
    }
    assertThat(all.getDeclaredClasses()).hasSizeGreaterThan(300);
    assertThat(differing).isEqualTo(DIFFERENCES.keySet());
  }

  /** A thread hands its registers over as its last act, so that doing so orders nothing. */
  private static String toClass(String name, String text) {
    LitmusTest test = LitmusParser.parse(text);
    StringBuilder java = new StringBuilder("static class " + name + " {");
    Pattern.compile("\\d+:(\\w+)=(\\w+);")
        .matcher(text.substring(0, text.indexOf('}')))
        .results()
        .collect(
            Collectors.toMap(
                binding -> binding.group(1), binding -> binding.group(2), (first, again) -> first))
        .forEach(
            (handle, location) ->
                java.append(
                    "static int %s = %d; static final VarHandle %s = find(\"%1$s\");"
                        .formatted(
                            location,
                            test.memory().at(test.memory().addressOf(location)).initialValue(),
                            handle)));
    java.append(
        """
        static VarHandle find(String field) {
          try { return MethodHandles.lookup().findStaticVarHandle(%s.class, field, int.class); }
          catch (ReflectiveOperationException e) { throw new AssertionError(e); }
        }
        """
            .formatted(name));
    List<Variable> shown = test.question().shown();
    String threads =
        THREAD
            .matcher(text)
            .results()
            .map(
                thread ->
                    "() -> {"
                        + thread.group(2).replaceAll("= (\\w+\\.)", "= (int) $1")
                        + shown.stream()
                            .filter(
                                variable -> variable.thread() == Integer.parseInt(thread.group(1)))
                            .map(
                                variable ->
                                    "out[%d] = %s;"
                                        .formatted(shown.indexOf(variable), variable.name()))
                            .collect(joining())
                        + "}")
            .collect(joining(","));
    String state =
        shown.stream()
            .map(
                variable ->
                    "\"%s=\" + %s"
                        .formatted(
                            variable,
                            variable.isLocation()
                                ? variable.name()
                                : "out[" + shown.indexOf(variable) + "]"))
            .collect(joining(" + \" \" + "));
    return java
        + "static void run() { int[] out = new int[%d]; %s.inParallel(%s); %2$s.outcome(%4$s); } }"
            .formatted(shown.size(), Simulator.class.getName(), threads, state);
  }
}
