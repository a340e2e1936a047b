package dev.fenceline.sim.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A list of exceptions to a rule: patterns for the starts of names, under comments that say why.
 */
final class Excuses {
  private final List<Pattern> patterns;

  Excuses(String resource) throws IOException {
    try (InputStream in = Excuses.class.getResourceAsStream(resource)) {
      patterns =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .map(Pattern::compile)
              .toList();
    }
  }

  boolean cover(String name) {
    return patterns.stream().anyMatch(pattern -> pattern.matcher(name).lookingAt());
  }
}
