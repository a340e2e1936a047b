package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jvm.bind.Overlay;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The default locale, which is the same on every machine. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod"}) // the JDK is the caller
final class LocaleOverlays {
  private LocaleOverlays() {}

  @Overlay("java.util.Locale")
  static final class GuestLocale {
    static volatile @Nullable Locale defaultDisplayLocale;
    static volatile @Nullable Locale defaultFormatLocale;

    static Locale initDefault() {
      return Locale.US;
    }

    /** With no lock around its first use, which would order threads. */
    static Locale getDefault(Locale.Category category) {
      Locale chosen =
          category.equals(Locale.Category.DISPLAY) ? defaultDisplayLocale : defaultFormatLocale;
      return chosen == null ? initDefault() : chosen;
    }
  }
}
