package dev.fenceline.sim.machine;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.machine.Blueprint.Setting;

/** Runs one thread's requests in order. Java's modes become barriers as in the hardware models. */
final class Core extends Agent {
  final int number;
  final Cache cache;
  final StoreBuffer buffer;
  final InvalidateQueue invalidations;
  final Feed feed;

  private final Blueprint blueprint;
  private boolean waitsForBuffer;

  /** Whether the current request is a volatile store that is in the buffer already. */
  private boolean stored;

  Core(Machine machine, int number, Feed feed) {
    super(machine);
    this.number = number;
    this.feed = feed;
    this.blueprint = machine.blueprint;
    this.cache = new Cache(blueprint);
    this.buffer = new StoreBuffer(machine, this);
    this.invalidations = new InvalidateQueue(machine, this);
  }

  @Override
  void act() {
    Request request = feed.request();
    if (request instanceof Request.Store store) {
      store(store);
    } else if (request instanceof Request.Modify modify) {
      modify(modify);
    } else if (request instanceof Request.Access load) {
      load(load);
    } else if (request instanceof Request.Barrier barrier) {
      barrier(barrier.fence());
    } else if (request instanceof Request.Freeze) {
      barrier(Fence.STORE_STORE);
    } else if (request instanceof Request.Choice choice) {
      finish(machine.pick(4) == 1 ? machine.pick(choice.options()) : 0, 0);
    } else if (request instanceof Request.Now) {
      finish(machine.calendar.now(), 0);
    } else if (request instanceof Request.Spin spin) {
      spin(spin);
    }
  }

  private void spin(Request.Spin spin) {
    if (machine.calendar.hasReached(spin.until()) || feed.lapIsOutdated(this::peek)) {
      finish(machine.calendar.now(), blueprint.cycles(Setting.PAUSE) + 1 + machine.dawdle());
    } else {
      machine.sleepUntilAStore(this);
    }
  }

  private long peek(Location location) {
    StoreBuffer.Entry own = buffer.newestFor(location);
    return own == null ? machine.bus.coherentValue(location) : own.value();
  }

  private void load(Request.Access load) {
    Location location = load.location();
    boolean awaits = load instanceof Request.Await await && !await.isForPredecessor();
    if (awaits && peek(location) == location.initialValue()) {
      machine.sleepUntilAStore(this);
      return;
    }
    if (awaits || !load.site().dependencies().operands().isEmpty()) {
      invalidations
          .applyAll(); // every processor but Alpha orders a load after the one it depends on
    }
    StoreBuffer.Entry forwarded = buffer.newestFor(location);
    Cache.Line line = forwarded == null ? obtain(this, location, false) : null;
    if (forwarded == null && line == null) {
      return;
    }
    long value =
        forwarded != null ? forwarded.value() : requireNonNull(line).contents.read(location);
    machine.observer.accessed(number, location, false);
    if (machine.observer.listens()) {
      String source =
          line == null
              ? "its own store buffer"
              : line.doomed ? "an old copy, whose invalidation is still queued" : "its cache";
      machine.tell(this, "loads %s: %s, from %s".formatted(location, location.show(value), source));
    }
    if (load.mode().acquires()) {
      invalidations.applyAll();
    }
    finish(value, blueprint.cycles(Setting.HIT));
  }

  private void store(Request.Store store) {
    if (!stored) {
      if (buffer.isFull()) {
        waitsForBuffer = true;
        return;
      }
      if (store.mode().releases()) {
        buffer.mark();
      }
      buffer.add(store.location(), store.value());
      machine.observer.accessed(number, store.location(), true);
      if (machine.observer.listens()) {
        machine.tell(
            this,
            "puts %s = %s in its store buffer"
                .formatted(store.location(), store.location().show(store.value())));
      }
    }
    stored = store.mode() == Mode.VOLATILE;
    if (stored) {
      barrier(Fence.FULL);
    } else {
      finish(0, blueprint.cycles(Setting.HIT));
    }
  }

  /** An atomic bypasses the buffer, and reads and writes while it holds the line. */
  private void modify(Request.Modify modify) {
    Location location = modify.location();
    if (modify.mode().releases()) {
      buffer.mark();
    }
    waitsForBuffer = buffer.holdsBack(location);
    Cache.Line line = waitsForBuffer ? null : obtain(this, location, true);
    if (line == null) {
      return;
    }
    long old = line.contents.read(location);
    boolean succeeds = modify.update().appliesTo(old);
    if (succeeds) {
      machine.commit(line, location, modify.update().apply(old));
    } else {
      machine.observer.casFailed();
    }
    machine.observer.accessed(number, location, true);
    if (modify.mode().acquires()) {
      invalidations.applyAll();
    }
    if (machine.observer.listens()) {
      String result =
          succeeds ? "writes " + location.show(line.contents.read(location)) : "leaves it";
      machine.tell(
          this,
          "holds the line of %s, reads %s and %s".formatted(location, location.show(old), result));
    }
    finish(old, blueprint.cycles(Setting.ATOMIC));
  }

  private void barrier(Fence fence) {
    waitsForBuffer = fence == Fence.FULL && !buffer.entries.isEmpty();
    if (waitsForBuffer) {
      return;
    }
    boolean loads = fence.implies(Fence.LOAD_LOAD);
    if (loads) {
      invalidations.applyAll();
    } else {
      buffer.mark();
    }
    machine.tell(
        this,
        fence == Fence.FULL
            ? "passes a full barrier, with buffer and queue empty"
            : loads
                ? "applies its invalidate queue, for a load barrier"
                : "marks its store buffer, for a store barrier");
    finish(0, fence == Fence.FULL ? blueprint.cycles(Setting.FENCE) : 0);
  }

  void bufferMoved(double after) {
    if (waitsForBuffer) {
      waitsForBuffer = false;
      wakeIn(after);
    }
  }

  private void finish(long answer, double cycles) {
    stored = false;
    machine.calendar.note(feed.request());
    feed.setClock(machine.now() + cycles, blueprint);
    feed.answer(answer);
    wakeIn(cycles + machine.takeTravelTime() + feed.cyclesOfWork(blueprint) + machine.hesitate());
  }
}
