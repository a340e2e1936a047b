package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.ref.Cleaner;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** References and cleaners, in a JVM with no collector. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class ReferenceOverlays {
  private ReferenceOverlays() {}

  /** There is no collector, so a reference is cleared only by hand. */
  @Overlay(value = "java.lang.ref.Reference", replacesState = true)
  static final class GuestReference {
    private @Nullable Object referent;

    public GuestReference(Object referent, @Nullable ReferenceQueue<?> queue) {
      this.referent = referent;
      if (queue != null) {
        LangNatives.noteCollectable();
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
