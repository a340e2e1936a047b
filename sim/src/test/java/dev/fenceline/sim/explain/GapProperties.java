package dev.fenceline.sim.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.explore.Executions;
import dev.fenceline.sim.explore.RandomPrograms;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Instruction;
import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Position;
import dev.fenceline.sim.litmus.ThreadCode;
import dev.fenceline.sim.litmus.parse.LitmusParser;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class GapProperties {
  @Provide
  Arbitrary<String> programs() {
    return RandomPrograms.any();
  }

  @Property(seed = "4", tries = 500)
  void theBarriersNamedForbidTheExecution(@ForAll("programs") String text) {
    LitmusTest test = LitmusParser.parse(text);
    Set<String> interleavings = Set.copyOf(Executions.of(test, MemoryModel.SC));
    for (MemoryModel model : MemoryModel.ALL) {
      Executions.collect(
              test,
              model,
              explorer ->
                  Map.entry(
                      Executions.describe(explorer.execution().graph()),
                      Gap.in(explorer.execution().graph(), model, null)))
          .forEach(
              execution -> {
                List<Gap> gaps = execution.getValue();
                assertThat(gaps.isEmpty())
                    .as("%s under %s", execution.getKey(), model)
                    .isEqualTo(interleavings.contains(execution.getKey()));
                if (!gaps.isEmpty()) {
                  assertThat(Executions.of(mended(test, gaps), model))
                      .as("under %s", model)
                      .doesNotContain(spread(execution.getKey()));
                }
              });
    }
  }

  /** Triples every index, which leaves a place for a barrier on either side of each request. */
  private static LitmusTest mended(LitmusTest test, List<Gap> gaps) {
    List<ThreadCode> threads = new ArrayList<>();
    for (ThreadCode code : test.code()) {
      Instruction nothing = new Instruction.Jump(Expression.of(0), 0);
      List<Instruction> spread = new ArrayList<>();
      code.instructions()
          .forEach(each -> spread.addAll(List.of(nothing, retargeted(each), nothing)));
      for (Gap gap : gaps) {
        for (Fence fence :
            gap.earlier().operation.thread == threads.size() ? gap.missing() : List.<Fence>of()) {
          int index =
              fence == Fence.RELEASE
                  ? 3 * gap.later().operation.index
                  : 3 * gap.earlier().operation.index + 2;
          spread.set(index, new Instruction.Barrier(fence));
        }
      }
      threads.add(
          new ThreadCode(
              spread, Collections.nCopies(spread.size(), new Position(1, 1)), code.registers()));
    }
    return new LitmusTest(test.name(), test.memory(), threads, test.question());
  }

  private static Instruction retargeted(Instruction instruction) {
    if (instruction instanceof Instruction.If branch) {
      return new Instruction.If(branch.condition(), 3 * branch.otherwise(), 3 * branch.end());
    }
    return instruction instanceof Instruction.Jump jump
        ? new Instruction.Jump(jump.condition(), 3 * jump.target())
        : instruction;
  }

  private static String spread(String execution) {
    return Pattern.compile("\\.(\\d+):")
        .matcher(execution)
        .replaceAll(index -> "." + (3 * Integer.parseInt(index.group(1)) + 1) + ":");
  }
}
