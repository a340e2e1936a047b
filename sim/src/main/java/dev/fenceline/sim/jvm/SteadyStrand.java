package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.threads.Lives;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.function.LongConsumer;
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
  private final LongConsumer onWork;
  private boolean hasAsked;

  /** {@code onWork} is told of each batch of instructions. */
  SteadyStrand(VmThread thread, Interpreter interpreter, LongConsumer onWork) {
    this.thread = thread;
    this.interpreter = interpreter;
    this.onWork = onWork;
  }

  @Override
  public Request next(long answer) {
    if (hasAsked) {
      interpreter.answer(thread, answer, SOME_LOAD);
    }
    long start = thread.instructions;
    Request request = null;
    while (request == null && thread.instructions - start < HEARTBEAT) {
      request = runToStop();
    }
    onWork.accept(thread.instructions - start + 1);
    hasAsked = request != null && thread.pending() != null;
    return request == null ? new Request.Choice(INDEPENDENT, 1, option -> "") : request;
  }

  /** Returns null if there is nothing to ask the machine yet. */
  private @Nullable Request runToStop() {
    Interpreter.Stop stop = interpreter.run(thread);
    if (stop != Interpreter.Stop.ACTION) {
      return stop == Interpreter.Stop.END
          ? new Request.End(INDEPENDENT, Lives.endingOf(thread))
          : null;
    }
    Action action = requireNonNull(thread.pending());
    Request request = action.request().apply(action.operands().isEmpty() ? INDEPENDENT : DEPENDENT);
    long now = Time.knownTo(thread);
    if (request instanceof Request.Spin spin) { // a run is too short to sit out a sleep
      thread.pauses++;
      thread.instructions++;
      interpreter.answer(
          thread, spin.until() - now < Time.LONGEST_HOLD_UP ? spin.until() : now, IndexSet.EMPTY);
    } else if (request instanceof Request.Now) {
      interpreter.answer(thread, now, IndexSet.EMPTY);
    } else {
      return request;
    }
    return null;
  }

  @Override
  public void setClock(long now, long pause) {
    Time.follow(thread, now, pause);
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
