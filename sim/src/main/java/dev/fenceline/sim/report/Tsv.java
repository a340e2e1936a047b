package dev.fenceline.sim.report;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.stream.Stream;

/**
 * Writes rows of tab-separated values. A backslash, a {@code |} and any control character in a
 * value become Java's escapes, so a reader may split at every tab and at every {@code |}.
 */
public final class Tsv {
  private Tsv() {}

  /**
   * Returns one row, with its line end. A collection is one field, with {@code |} between its
   * values.
   */
  public static String row(Object... fields) {
    return Stream.of(fields).map(Tsv::field).collect(joining("\t", "", "\n"));
  }

  private static String field(Object field) {
    return field instanceof Collection<?> values
        ? values.stream().map(Tsv::field).collect(joining("|"))
        : Text.inert(field.toString().replace("\\", "\\\\")).replace("|", "\\u007c");
  }
}
