package dev.fenceline.sim.litmus;

import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Strand;
import java.util.List;

/** A litmus file, ready to run. Each thread's result is its registers, a {@code long[]}. */
public record LitmusTest(String name, Memory memory, List<ThreadCode> code, Question question)
    implements Program {
  @Override
  public int threads() {
    return code.size();
  }

  @Override
  public Strand start(int thread) {
    return new RegisterMachine(code.get(thread), memory);
  }
}
