package dev.fenceline.sim.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.explore.RandomPrograms;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.litmus.run.LitmusRun;
import dev.fenceline.sim.litmus.run.State;
import dev.fenceline.sim.model.MemoryModel;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MachineProperties {
  /** Two locations to a line, one line to a cache, and little room in the buffer. */
  private static final Map<String, String> CRAMPED =
      Map.of("line-bytes", "128", "sets", "1", "ways", "1", "store-buffer", "2");

  @Provide
  Arbitrary<String> programs() {
    return RandomPrograms.any();
  }

  @Property(seed = "8", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void aLineHasOneWriterOrManyReaders(
      @ForAll("programs") String text, @ForAll boolean weak, @ForAll boolean cramped) {
    Trials trials = new Trials(blueprint(weak, cramped), LitmusParser.parse(text), 1);
    for (int run = 0; run < 10; run++) {
      Machine machine = trials.prepare(run, new Observer() {});
      while (machine.step()) {
        machine.cores().stream()
            .flatMap(core -> core.cache.lines())
            .filter(line -> !line.doomed)
            .collect(Collectors.groupingBy(line -> line.number))
            .values()
            .forEach(
                copies ->
                    assertThat(
                            copies.size() == 1 || copies.stream().noneMatch(Cache.Line::isWritable))
                        .isTrue());
      }
    }
  }

  @Property(seed = "9", tries = 500, edgeCases = EdgeCasesMode.NONE)
  void aMachineStaysWithinItsModel(
      @ForAll("programs") String random, @ForAll boolean weak, @ForAll boolean cramped) {
    LitmusTest test =
        LitmusParser.parse(random.replace("exists", "locations [0:r; 1:r; y; z] exists"));
    assertThat(states(test, new Runs(blueprint(weak, cramped), 100, 1)))
        .isNotEmpty()
        .isSubsetOf(
            LitmusRun.answer(test, weak ? MemoryModel.RMO : MemoryModel.TSO, forever(), false)
                .states()
                .keySet());
  }

  @Property(seed = "10", tries = 20)
  void noWriteIsLost(@ForAll long seed, @ForAll boolean weak, @ForAll boolean cramped) {
    String row =
        "LOCK INC [shared] | LOCK INC [shared] | LOCK INC [shared] ; INC [a] | INC [b] | INC [c] ;";
    LitmusTest test =
        LitmusParser.parse(
            "X86 t {} P0 | P1 | P2 ; " + row.repeat(20) + " locations [a; b; c; shared]");
    assertThat(states(test, new Runs(blueprint(weak, cramped), 20, seed)))
        .hasToString("[a=20 b=20 c=20 shared=60]");
  }

  private static Blueprint blueprint(boolean weak, boolean cramped) {
    return new Blueprint(weak ? "weak" : "x86", cramped ? CRAMPED : Map.of());
  }

  private static Set<State> states(LitmusTest test, Runs runs) {
    return LitmusRun.answer(test, runs, forever(), false).states().keySet();
  }

  private static Deadline forever() {
    return new Deadline(Duration.ofHours(1));
  }
}
