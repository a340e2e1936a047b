package dev.fenceline.sim.jvm.guest;

import java.text.DateFormatSymbols;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The JDK formats numbers and dates itself, but what it would look up in its bundles comes from the
 * real JVM.
 */
@SuppressWarnings({"UnusedVariable", "UnusedMethod"}) // the JDK is the caller
final class LocaleOverlays {
  private LocaleOverlays() {}

  /** The cache behind {@code toLanguageTag} would order threads, so a usual locale avoids it. */
  private static char[] tagOf(Locale locale) {
    boolean isUsual =
        !locale.hasExtensions() && locale.getVariant().isEmpty() && locale.getScript().isEmpty();
    return (isUsual ? locale.getLanguage() + "-" + locale.getCountry() : locale.toLanguageTag())
        .toCharArray();
  }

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

  @Overlay("java.text.DecimalFormatSymbols")
  @SuppressWarnings("NullAway.Init") // the JDK's constructor calls initialize
  static final class GuestSymbols {
    Locale locale;
    char zeroDigit;
    char groupingSeparator;
    char decimalSeparator;
    char perMill;
    char percent;
    char digit;
    char patternSeparator;
    char minusSign;
    char monetarySeparator;
    char monetaryGroupingSeparator;
    char exponential;
    String infinity;
    String NaN;
    String exponentialSeparator;
    String perMillText;
    String percentText;
    String minusSignText;

    static DecimalFormatSymbols getInstance(Locale locale) {
      return new DecimalFormatSymbols(locale);
    }

    private void initialize(Locale locale) {
      String[] symbols = Vm.numberSymbols(tagOf(locale));
      String signs = symbols[0];
      this.locale = locale;
      zeroDigit = signs.charAt(0);
      groupingSeparator = signs.charAt(1);
      decimalSeparator = signs.charAt(2);
      perMill = signs.charAt(3);
      percent = signs.charAt(4);
      digit = signs.charAt(5);
      patternSeparator = signs.charAt(6);
      minusSign = signs.charAt(7);
      monetarySeparator = signs.charAt(8);
      monetaryGroupingSeparator = signs.charAt(9);
      infinity = symbols[1];
      NaN = symbols[2];
      exponentialSeparator = symbols[3];
      exponential = symbols[3].charAt(0);
      perMillText = symbols[4];
      percentText = symbols[5];
      minusSignText = symbols[6];
    }
  }

  @Overlay("java.text.NumberFormat")
  static final class GuestNumberFormat {
    static NumberFormat getNumberInstance(Locale locale) {
      return new DecimalFormat(Vm.numberPattern(tagOf(locale)), new DecimalFormatSymbols(locale));
    }

    static NumberFormat getInstance(Locale locale) {
      return getNumberInstance(locale);
    }

    static NumberFormat getNumberInstance() {
      return getNumberInstance(Locale.getDefault(Locale.Category.FORMAT));
    }

    static NumberFormat getInstance() {
      return getNumberInstance();
    }
  }

  @Overlay("java.text.DateFormatSymbols")
  @SuppressWarnings("NullAway.Init") // the JDK's constructor calls initializeData
  static final class GuestDateSymbols {
    Locale locale;
    String[] eras;
    String[] months;
    String[] shortMonths;
    String[] weekdays;
    String[] shortWeekdays;
    String[] ampms;
    String localPatternChars;

    static DateFormatSymbols getProviderInstance(Locale locale) {
      return new DateFormatSymbols(locale);
    }

    private void initializeData(Locale locale) {
      String[][] names = Vm.dateSymbols(tagOf(locale));
      this.locale = locale;
      eras = names[0];
      months = names[1];
      shortMonths = names[2];
      weekdays = names[3];
      shortWeekdays = names[4];
      ampms = names[5];
      localPatternChars = names[6][0];
    }
  }

  /** With no cache, which the JDK publishes by a race. */
  @Overlay("java.util.Formatter")
  static final class GuestFormatter {
    static DecimalFormatSymbols getDecimalFormatSymbols(Locale locale) {
      return new DecimalFormatSymbols(locale);
    }
  }
}
