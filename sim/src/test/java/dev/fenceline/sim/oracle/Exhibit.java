package dev.fenceline.sim.oracle;

import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Comparator;
import java.util.List;

/** Something to reflect on. */
@Exhibit.Mark(number = 1, wide = 2, real = 3, precise = 4)
@SuppressWarnings({"FieldCanBeStatic", "DoNotCallSuggester"})
final class Exhibit implements Serializable {
  private static final long serialVersionUID = 1;

  static final String[] FIELDS = {
    "flag", "tiny", "letter", "small", "count", "wide", "real", "precise", "name", "fixed"
  };
  static final int total = Integer.parseInt("7");

  boolean flag;
  byte tiny = -2;
  char letter = 'x';
  short small = -3;
  volatile int count = 4;
  long wide = 1L << 40;
  float real = 0.5f;
  double precise = -0.25;

  @Mark(number = 5)
  String name = "exhibit";

  final int fixed = Integer.parseInt("6");

  @Retention(RetentionPolicy.RUNTIME)
  @interface Mark {
    int number();

    long wide() default 0;

    float real() default 0;

    double precise() default 0;
  }

  record Pair(int left, List<String> right) {}

  enum Colour {
    RED,
    GREEN
  }

  sealed interface Shape<T extends Number> extends Comparator<T> {
    default String describe() {
      return "a shape";
    }
  }

  non-sealed interface Open extends Shape<Integer> {}

  @Mark(number = 6)
  static int twice(int number) {
    return 2 * number;
  }

  static boolean isOdd(int number) {
    return number % 2 != 0;
  }

  static void refuse(int number) {
    throw new IllegalStateException("not " + number);
  }

  String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
