package dev.fenceline.sim.cli;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A regular expression to look for in class names. A name that is pasted with its {@code $} matches
 * too.
 */
final class ClassPattern implements Predicate<String> {
  /** Before a letter or a digit, {@code $} could never match as the end. */
  private static final Pattern INNER_DOLLAR =
      Pattern.compile("(?<!\\\\)\\$(?=\\p{javaJavaIdentifierPart})");

  private final Pattern given;
  private final Pattern pasted;

  ClassPattern(String expression) {
    this.given = Pattern.compile(expression);
    this.pasted = Pattern.compile(INNER_DOLLAR.matcher(expression).replaceAll("\\\\\\$"));
  }

  /** Takes an internal name. */
  @Override
  public boolean test(String name) {
    String printed = name.replace('/', '.');
    return given.matcher(printed).find() || pasted.matcher(printed).find();
  }

  @Override
  public String toString() {
    return given.toString();
  }
}
