package dev.fenceline.bench.report;

import dev.fenceline.bench.bounded.Contender;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Who runs in a comparison. Fenceline comes first, and is measured against the best rival. */
enum Field {
  JDK("java.util.concurrent"),
  JCTOOLS("JCTools");

  /** A benchmark method or group, and its parameters. One that is no rival is only shown. */
  record Side(String label, String method, Map<String, String> params, boolean isRival) {}

  final String title;

  Field(String title) {
    this.title = title;
  }

  List<Side> sides() {
    if (this == JDK) {
      return List.of(
          new Side("Fenceline", "fenceline", Map.of(), false),
          new Side("JDK", "jdk", Map.of(), true));
    }
    return Stream.of(Contender.values())
        .map(
            contender ->
                new Side(
                    contender.label,
                    "run",
                    Map.of("contender", contender.name()),
                    contender == Contender.UNSAFE || contender == Contender.VAR_HANDLE))
        .toList();
  }
}
