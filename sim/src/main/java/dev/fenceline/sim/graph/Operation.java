package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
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

  private final Supplier<Precedence> precedence;

  /** Creates an operation that nothing is ordered ahead of. */
  public Operation(int thread, Request request, Kind kind, long value) {
    this(thread, request, kind, value, () -> Precedence.NONE);
  }

  /** Only weak memory's options need the precedence, so it is asked for late, and often never. */
  public Operation(
      int thread, Request request, Kind kind, long value, Supplier<Precedence> precedence) {
    Request.Access access = request instanceof Request.Access it ? it : null;
    this.thread = thread;
    this.index = request.site().index();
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
    return kind == Kind.STORE && request instanceof Request.Modify;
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
    return request instanceof Request.Await;
  }

  public boolean isVolatile() {
    return mode == Mode.VOLATILE;
  }

  public boolean isFullFence() {
    return request instanceof Request.Barrier barrier && barrier.fence() == Fence.FULL;
  }
}
