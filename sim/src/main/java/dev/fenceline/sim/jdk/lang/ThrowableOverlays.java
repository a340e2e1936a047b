package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import org.jspecify.annotations.Nullable;

/** Stack traces. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
public final class ThrowableOverlays {
  private ThrowableOverlays() {}

  @Overlay("java.lang.Throwable")
  public static final class GuestThrowable {
    public @Nullable Object backtrace;

    private GuestThrowable() {}

    private Throwable fillInStackTrace(int unused) {
      backtrace = LangNatives.backtrace();
      return (Throwable) (Object) this;
    }
  }

  @Overlay("java.lang.StackTraceElement")
  static final class GuestStackTraceElement {
    @Releases(to = 17)
    static StackTraceElement[] of(GuestThrowable throwable, int depth) {
      return of(throwable.backtrace, depth);
    }

    @Releases(from = 21)
    static StackTraceElement[] of(@Nullable Object backtrace, int depth) {
      return backtrace == null ? new StackTraceElement[0] : LangNatives.frames(backtrace);
    }
  }
}
