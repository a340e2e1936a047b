package dev.fenceline.sim.machine;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Rehearsal;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A thread as a core sees it: always at some request, and able to go round a spin again. */
final class Feed {
  private final Strand strand;
  private Request request;
  private long instructions;
  private long pauses;

  /** Null if the thread never spins, and so may run for ever in constant memory. */
  private final @Nullable List<Answered> log;

  private record Answered(Request request, long answer) {}

  Feed(Program program, int thread, boolean maySpin) {

    this.log = maySpin ? new ArrayList<>() : null;
    this.strand = program.start(thread);
    this.request = strand.next(0);
  }

  Request request() {
    return request;
  }

  int length() {
    return log == null ? 0 : log.size();
  }

  void setClock(double cycles, Blueprint blueprint) {
    double nanosecond = blueprint.cycles(Blueprint.Setting.NANOSECOND);
    strand.setClock(
        (long) (cycles / nanosecond),
        (long) (blueprint.cycles(Blueprint.Setting.PAUSE) / nanosecond));
  }

  void answer(long value) {
    if (log != null) {
      log.add(new Answered(request, value));
    }
    request = strand.next(value);
  }

  /** Returns the time of the work that the thread has done on its own since the last call. */
  double cyclesOfWork(Blueprint blueprint) {
    double cycles =
        (strand.instructions() - instructions) * blueprint.cycles(Blueprint.Setting.INSTRUCTION)
            + (strand.pauses() - pauses) * blueprint.cycles(Blueprint.Setting.PAUSE);
    instructions = strand.instructions();
    pauses = strand.pauses();
    return cycles;
  }

  private List<Answered> lap() {
    List<Answered> all = requireNonNull(log);
    int first = all.size();
    while (first > 0
        && all.get(first - 1).request.site().index() >= ((Request.Spin) request).since()) {
      first--;
    }
    return all.subList(first, all.size());
  }

  /** Whether another lap of the current spin would go differently. */
  boolean lapIsOutdated(ToLongFunction<Location> memory) {
    Rehearsal rehearsal = new Rehearsal(memory);
    for (Answered step : lap()) {
      if (step.request instanceof Request.Store store) {
        rehearsal.store(store.location(), store.value());
      } else if (step.request instanceof Request.Access access) {
        rehearsal.load(access.location(), step.answer);
        if (access instanceof Request.Modify modify && modify.update().appliesTo(step.answer)) {
          rehearsal.store(access.location(), modify.update().apply(step.answer));
        }
      } else if (step.request instanceof Request.Choice && step.answer != 0) {
        return true;
      }
    }
    return !rehearsal.changesNothing();
  }
}
