package dev.fenceline.sim.litmus.parse;

import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.litmus.Position;
import java.util.Locale;

/** A word, number or symbol, and where it starts. */
record Token(Kind kind, String text, Position position, int offset) {
  private static final int LONGEST_QUOTE = 40;

  enum Kind {
    WORD,
    NUMBER,
    SYMBOL,
    END
  }

  /** Keywords and mnemonics match in any case. */
  boolean is(String expected) {
    return text.equalsIgnoreCase(expected);
  }

  String upperCase() {
    return text.toUpperCase(Locale.ROOT);
  }

  LitmusException error(String cause) {
    return new LitmusException(position, cause);
  }

  LitmusException expected(String what) {
    return error("expected " + what + " but found " + this);
  }

  @Override
  public String toString() {
    if (kind == Kind.END) {
      return "the end of the file";
    }
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }
}
