package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.lang.ref.Cleaner;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** References and cleaners, in a JVM with no collector. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ReferenceOverlays {
  private ReferenceOverlays() {}

  /** There is no collector, so a reference is cleared and enqueued only by hand. */
  @Overlay(value = "java.lang.ref.Reference", replacesState = true)
  static final class GuestReference {
    private @Nullable Object referent;
    @Nullable GuestQueue queue;
    @Nullable GuestReference next;

    public GuestReference(Object referent, @Nullable GuestQueue queue) {
      this.referent = referent;
      if (queue != null) {
        LangNatives.noteCollectable();
        this.queue = queue;
      }
    }

    public @Nullable Object get() {
      LangNatives.noteCollectable();
      return referent;
    }

    public boolean refersTo(Object candidate) {
      LangNatives.noteCollectable();
      return referent == candidate;
    }

    public void clear() {
      referent = null;
    }

    public boolean enqueue() {
      referent = null;
      GuestQueue registered = queue;
      return registered != null && registered.enqueue(this);
    }
  }

  @Overlay("java.lang.ref.ReferenceQueue")
  static final class GuestQueue {
    native boolean enqueue(GuestReference reference);
  }

  /** A native queue is one that the JVM's own threads can use, and there are none. */
  @Releases(from = 21, to = 23)
  @Overlay("jdk.internal.util.ReferencedKeyMap")
  static final class GuestKeyMap {
    static native GuestKeyMap originalCreate(boolean isSoft, boolean isNative, Supplier<?> map);

    static GuestKeyMap create(boolean isSoft, boolean isNative, Supplier<?> map) {
      return originalCreate(isSoft, false, map);
    }
  }

  @Overlay(value = "java.lang.ref.Cleaner", replacesState = true)
  static final class GuestCleaner {
    static GuestCleaner create() {
      return LangNatives.allocate(GuestCleaner.class);
    }

    static GuestCleaner create(ThreadFactory factory) {
      return create();
    }

    public Cleaner.Cleanable register(Object watched, Runnable action) {
      LangNatives.noteCollectable();
      AtomicBoolean done = new AtomicBoolean();
      return () -> {
        if (!done.getAndSet(true)) {
          action.run();
        }
      };
    }
  }
}
