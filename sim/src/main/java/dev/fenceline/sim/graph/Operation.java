package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a thread does at one index, whatever memory answers. A successful read-modify-write is two
 * operations with one index, a load and then a store.
 */
public final class Operation {
  /** An operation's effect on memory. */
  public enum Kind {
    LOAD,
    STORE,
    FENCE,
    CHOICE,
    /** A reading of the clock, or the end of a spin. */
    CLOCK
  }

  public final int thread;
  public final int index;
  public final Request request;
  public final Kind kind;

  /** Plain for what is no access. */
  public final Mode mode;

  /** Null for what is no access. */
  public final @Nullable Location location;

  /** What a store stores. */
  public final long value;

  /** The thread's own clock. Like the next three, it spares the search a look at the request. */
  public final long time;

  private final boolean isUpdate;
  private final boolean isAwait;
  private final boolean isSpin;
  private final Supplier<Precedence> precedence;

  /** Creates an operation that nothing is ordered ahead of. */
  public Operation(int thread, Request request, Kind kind, long value) {
    this(thread, request, kind, value, () -> Precedence.NONE);
  }

  /** Only weak memory's options need the precedence, so it is asked for late, and often never. */
  public Operation(
      int thread, Request request, Kind kind, long value, Supplier<Precedence> precedence) {
    Request.Access access = request instanceof Request.Access it ? it : null;
    Site site = request.site();
    this.thread = thread;
    this.index = site.index();
    this.time = site.time();
    this.isUpdate = request instanceof Request.Modify;
    this.isAwait = request instanceof Request.Await;
    this.isSpin = request instanceof Request.Spin;
    this.request = request;
    this.kind = kind;
    this.mode = access == null ? Mode.PLAIN : access.mode();
    this.location = access == null ? null : access.location();
    this.value = value;
    this.precedence = precedence;
  }

  public Precedence precedence() {
    return precedence.get();
  }

  public Dependencies dependencies() {
    return request.site().dependencies();
  }

  public boolean isLoad() {
    return kind == Kind.LOAD;
  }

  public boolean isStore() {
    return kind == Kind.STORE;
  }

  /** Whether this is the store of a read-modify-write. */
  public boolean completesUpdate() {
    return kind == Kind.STORE && isUpdate;
  }

  /** Barriers treat a read-modify-write as one access, so its store counts as a load too. */
  public boolean countsAsLoad() {
    return kind == Kind.LOAD || completesUpdate();
  }

  public boolean acquires() {
    return countsAsLoad() && mode.acquires();
  }

  public boolean releases() {
    return isStore() && mode.releases();
  }

  public boolean isAwait() {
    return isAwait;
  }

  public boolean isSpin() {
    return isSpin;
  }

  /** Whether this is either half of a read-modify-write, which may have no second. */
  public boolean isUpdate() {
    return isUpdate;
  }

  public boolean isVolatile() {
    return mode == Mode.VOLATILE;
  }

  public boolean isFullFence() {
    return kind == Kind.FENCE
        && request instanceof Request.Barrier barrier
        && barrier.fence() == Fence.FULL;
  }
}
