package dev.fenceline.sim.jvm.loops;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.OptionalLong;

/** A request that a thread has made, and its answer. */
public record Exchange(Request request, long answer) {
  public IndexSet taint() {
    return IndexSet.EMPTY.with(request.site().index());
  }

  public boolean stores() {
    return stored().isPresent();
  }

  OptionalLong stored() {
    if (request instanceof Request.Modify modify && modify.update().appliesTo(answer)) {
      return OptionalLong.of(modify.update().apply(answer));
    }
    return request instanceof Request.Store store
        ? OptionalLong.of(store.value())
        : OptionalLong.empty();
  }

  /** Returns for how long it slept, if it is a wait that ran out. */
  long slept() {
    return request instanceof Request.Spin spin && answer >= spin.until()
        ? spin.until() - spin.site().time()
        : 0;
  }

  /**
   * Returns the answer with which a thread's pending action would go the same way, if there is one.
   */
  OptionalLong answerTo(VmThread thread) {
    Site site = new Site(0, Dependencies.NONE, "", Time.knownTo(thread));
    return answerTo(requireNonNull(thread.pending()).request().apply(site));
  }

  private OptionalLong answerTo(Request other) {
    boolean isAlike = other.getClass() == request.getClass();
    if (isAlike && other instanceof Request.Now) {
      return OptionalLong.of(other.site().time());
    } else if (isAlike && other instanceof Request.Spin spin) {
      boolean ranOut =
          answer >= ((Request.Spin) request).until() && spin.until() != Request.Spin.FOREVER;
      return ranOut ? OptionalLong.of(spin.until()) : OptionalLong.empty();
    } else if (isAlike && other instanceof Request.Access access) {
      Request.Access mine = (Request.Access) request;
      isAlike =
          access.location() == mine.location()
              && access.mode() == mine.mode()
              && new Exchange(other, answer).stored().equals(stored());
    } else if (isAlike && other instanceof Request.Barrier barrier) {
      isAlike = barrier.fence() == ((Request.Barrier) request).fence();
    } else if (isAlike && other instanceof Request.Choice choice) {
      isAlike = choice.options() == ((Request.Choice) request).options();
    }
    return isAlike ? OptionalLong.of(answer) : OptionalLong.empty();
  }

  boolean isRepeatedBy(Exchange later) {
    OptionalLong expected = answerTo(later.request);
    return expected.isPresent()
        && (request instanceof Request.Now
            || (request instanceof Request.Spin
                ? later.answer >= expected.getAsLong()
                : later.answer == answer));
  }
}
