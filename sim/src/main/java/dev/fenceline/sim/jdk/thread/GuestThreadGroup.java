package dev.fenceline.sim.jdk.thread;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jdk.lang.Linkage;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A group knows its parent and its name. Nobody can list its children. */
@Overlay(value = "java.lang.ThreadGroup", replacesState = true)
@SuppressWarnings({"UnusedVariable", "UnusedMethod"}) // the JDK is the caller
final class GuestThreadGroup {
  @Added
  private static final VarHandle LIVING =
      Linkage.field(GuestThreadGroup.class, "living", int.class);

  @Added
  static final GuestThreadGroup MAIN =
      new GuestThreadGroup("main", new GuestThreadGroup("system", null));

  private final @Nullable GuestThreadGroup parent;
  private final String name;
  private final int maxPriority;

  /** Counted only if some execution asks. */
  @Added private int living;

  public GuestThreadGroup(GuestThreadGroup parent, String name) {
    this(name, requireNonNull(parent));
  }

  @Added
  public GuestThreadGroup(String name, @Nullable GuestThreadGroup parent) {
    this.name = name;
    this.parent = parent;
    this.maxPriority = Thread.MAX_PRIORITY;
  }

  @Added
  void count(int change) {
    for (GuestThreadGroup group = this; group != null; group = group.parent) {
      LIVING.getAndAddAcquire(group, change);
    }
  }

  /** The threads that have been started, newest first, if some execution asks. */
  private record Started(GuestThread thread, @Nullable Started earlier) {}

  @Added private static final AtomicReference<@Nullable Started> STARTED = new AtomicReference<>();

  @Added
  @SuppressWarnings("ReferenceEquality") // as the exchange compares
  static void list(GuestThread thread) {
    Started seen;
    do {
      seen = STARTED.getOpaque();
    } while (STARTED.compareAndExchangeRelease(seen, new Started(thread, seen)) != seen);
  }

  native boolean parentOf(@Nullable GuestThreadGroup other);

  public void interrupt() {
    ThreadNatives.noteThreadsListed();
    for (Started each = STARTED.getAcquire(); each != null; each = each.earlier) {
      if (parentOf(each.thread.getThreadGroup())) {
        each.thread.interrupt();
      }
    }
    if (parentOf(MAIN)) {
      ThreadNatives.mainThread().interrupt();
    }
  }

  public int activeCount() {
    ThreadNatives.noteThreadsCounted();
    boolean holdsMain = this == MAIN || parent == null;
    return (int) LIVING.getOpaque(this) + (holdsMain ? 1 : 0);
  }

  /** The default handler's absence is a failure of the test, and no line of output. */
  public void uncaughtException(Thread thread, Throwable thrown) {
    Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
    if (parent != null) {
      parent.uncaughtException(thread, thrown);
    } else if (handler != null) {
      handler.uncaughtException(thread, thrown);
    } else {
      Launcher.fail(thrown); // to throw it again would not do: pools ignore what a handler throws
    }
  }
}
