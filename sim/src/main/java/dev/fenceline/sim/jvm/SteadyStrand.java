package dev.fenceline.sim.jvm;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java thread that runs for as long as it is asked to. It keeps no record of its requests, so it
 * goes round a loop like any real thread, and knows of a dependency only that there is one.
 */
final class SteadyStrand implements Strand {
  /** Instructions after which it makes an empty request, so that time can pass for the others. */
  private static final int HEARTBEAT = 2_000;

  private static final IndexSet SOME_LOAD = IndexSet.EMPTY.with(0);
  private static final Site INDEPENDENT = new Site(0, Dependencies.NONE, "");
  private static final Site DEPENDENT = new Site(0, Dependencies.of(SOME_LOAD, IndexSet.EMPTY), "");

  private final VmThread thread;
  private final Interpreter interpreter;
  private @Nullable Action asked;

  SteadyStrand(VmThread thread) {
    this.thread = thread;
    this.interpreter = new Interpreter(thread);
  }

  @Override
  public Request next(long answer) {
    if (thread.pending != null && asked != null) {
      interpreter.answer(answer, SOME_LOAD);
    }
    if (thread.blocked) {
      thread.blocked = false;
      thread.pending = asked;
    }
    long start = thread.instructions;
    Interpreter.Stop stop = interpreter.run();
    while (stop == Interpreter.Stop.LOOP_HEAD && thread.instructions - start < HEARTBEAT) {
      stop = interpreter.run();
    }
    thread.vm.instructions += thread.instructions - start + 1;
    asked = thread.pending;
    if (asked != null) {
      return asked.request().apply(asked.operands().isEmpty() ? INDEPENDENT : DEPENDENT);
    }
    return stop == Interpreter.Stop.END
        ? new Request.End(
            INDEPENDENT,
            thread.failure == null ? new Ending.Return(List.of(), List.of()) : thread.failure)
        : new Request.Choice(INDEPENDENT, 1);
  }

  @Override
  public void setClock(long now, long pause) {
    thread.clock = Math.max(thread.clock, now);
    thread.pauseNanos = Math.max(1, pause);
  }

  @Override
  public long instructions() {
    return thread.instructions;
  }

  @Override
  public long pauses() {
    return thread.pauses;
  }
}
