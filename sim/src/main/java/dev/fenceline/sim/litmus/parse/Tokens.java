package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The tokens that a parser has yet to read. */
final class Tokens {
  private final Lexer lexer;
  private final List<Token> ahead = new ArrayList<>();
  private int nesting;

  Tokens(Lexer lexer) {
    this.lexer = lexer;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(lexer.next());
    }
    return ahead.get(distance);
  }

  @CanIgnoreReturnValue
  Token take() {
    peek();
    return ahead.remove(0);
  }

  @CanIgnoreReturnValue
  boolean accept(String text) {
    if (text.equals("|") && peek().is("||")) { // an empty cell in a table of instructions
      Token both = take();
      ahead.add(0, new Token(both.kind(), "|", both.position(), both.offset() + 1));
      return true;
    }
    if (peek().is(text)) {
      take();
      return true;
    }
    return false;
  }

  void expect(String text) {
    if (!accept(text)) {
      throw peek().expected("'" + text + "'");
    }
  }

  boolean atWord() {
    return peek().kind() == Token.Kind.WORD;
  }

  Token word(String what) {
    if (!atWord()) {
      throw peek().expected(what);
    }
    return take();
  }

  /** Reads a decimal or hexadecimal number, perhaps negative. */
  long number() {
    boolean negative = accept("-");
    Token token = take();
    if (token.kind() != Token.Kind.NUMBER) {
      throw token.expected("a number");
    }
    try {
      if (token.upperCase().startsWith("0X")) {
        long magnitude = Long.parseUnsignedLong(token.text().substring(2), 16);
        return negative ? -magnitude : magnitude;
      }
      return Long.parseLong(negative ? "-" + token.text() : token.text());
    } catch (NumberFormatException e) {
      throw token.error(token + " is not a number that fits 64 bits");
    }
  }

  /** Whether the threads are over, and the part about final states begins. */
  boolean atQuestion() {
    return peek().kind() == Token.Kind.END
        || Stream.of("locations", "filter", "exists", "forall", "~").anyMatch(peek()::is)
        || (peek().is("not") && peek(1).is("exists"));
  }

  /** Parses something that may contain its own kind, within the limit on nesting. */
  @CanIgnoreReturnValue
  <T> T nested(Supplier<T> parser) {
    if (++nesting > Limits.NESTING) {
      throw peek().error("nested deeper than the limit of " + Limits.NESTING);
    }
    T parsed = parser.get();
    nesting--;
    return parsed;
  }

  /** Returns the text from {@code first} up to the next token, on one line. */
  String textFrom(Token first) {
    return lexer.textBetween(first, peek()).strip().replaceAll("\\s+", " ");
  }
}
