package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jvm.bind.Overlay;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The default locales, which start as the real JVM's. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod"}) // the JDK is the caller
final class LocaleOverlays {
  private LocaleOverlays() {}

  private static final class Initial {
    static final Locale DISPLAY = initial(0);
    static final Locale FORMAT = initial(1);
  }

  /** Takes a category's ordinal, or -1 for none. */
  private static Locale initial(int category) {
    return Locale.forLanguageTag(HostNatives.localeTag(category));
  }

  @Overlay("java.util.Locale")
  static final class GuestLocale {
    static volatile @Nullable Locale defaultDisplayLocale;
    static volatile @Nullable Locale defaultFormatLocale;

    static Locale initDefault() {
      return initial(-1);
    }

    /** With no lock around its first use, which would order threads. */
    static Locale getDefault(Locale.Category category) {
      boolean isDisplay = category.equals(Locale.Category.DISPLAY);
      Locale chosen = isDisplay ? defaultDisplayLocale : defaultFormatLocale;
      return chosen != null ? chosen : isDisplay ? Initial.DISPLAY : Initial.FORMAT;
    }
  }
}
