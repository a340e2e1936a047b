package dev.fenceline.sim.jvm.natives;

import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.heap.HeapObject;
import java.text.DateFormatSymbols;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** How a locale writes numbers and dates, as the real JVM has it. */
final class LocaleIntrinsics {
  private LocaleIntrinsics() {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(ClassTable.GUEST_PACKAGE + "Vm")
        .add("dateSymbols", oncePerLocale(String[][].class, LocaleIntrinsics::dateSymbols))
        .add("numberSymbols", oncePerLocale(String[].class, LocaleIntrinsics::numberSymbols))
        .add(
            "numberPattern",
            call ->
                call.giveText(
                    ((DecimalFormat) NumberFormat.getNumberInstance(locale(call))).toPattern()));
  }

  private static Locale locale(Call call) {
    return Locale.forLanguageTag(call.text(0));
  }

  /** Constants outlive an execution, so making them anew in each would fill the heap. */
  private static Intrinsic oncePerLocale(Class<?> type, BiFunction<Heap, Locale, HeapObject> make) {
    return call -> {
      Locale locale = locale(call);
      call.give(call.vm.heap.array(type, locale, () -> make.apply(call.vm.heap, locale)));
    };
  }

  private static HeapObject numberSymbols(Heap heap, Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    char[] signs = {
      symbols.getZeroDigit(),
      symbols.getGroupingSeparator(),
      symbols.getDecimalSeparator(),
      symbols.getPerMill(),
      symbols.getPercent(),
      symbols.getDigit(),
      symbols.getPatternSeparator(),
      symbols.getMinusSign(),
      symbols.getMonetaryDecimalSeparator(),
      symbols.getMonetaryGroupingSeparator()
    };
    // A sign may come with marks of direction, which only a format gives away.
    Stream<String> marked =
        Stream.of("\u2030", "%", "-")
            .map(sign -> new DecimalFormat(sign + "0", symbols).getPositivePrefix());
    Stream<String> plain =
        Stream.of(
            new String(signs),
            symbols.getInfinity(),
            symbols.getNaN(),
            symbols.getExponentSeparator());
    return heap.strings(Stream.concat(plain, marked));
  }

  private static HeapObject dateSymbols(Heap heap, Locale locale) {
    DateFormatSymbols symbols = DateFormatSymbols.getInstance(locale);
    long[] names =
        Stream.of(
                symbols.getEras(),
                symbols.getMonths(),
                symbols.getShortMonths(),
                symbols.getWeekdays(),
                symbols.getShortWeekdays(),
                symbols.getAmPmStrings(),
                new String[] {symbols.getLocalPatternChars()})
            .mapToLong(texts -> heap.strings(Stream.of(texts)).id)
            .toArray();
    return heap.constantArray(String[][].class, names);
  }
}
