package dev.fenceline.sim.litmus.parse;

import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.litmus.Position;
import java.util.List;

/** Splits text into tokens, on demand, skipping blanks and comments. */
final class Lexer {
  private static final List<String> DIGRAPHS =
      List.of("/\\", "\\/", "=>", "==", "!=", "<>", "<=", ">=", "<<", "&&", "||");
  private static final String SYMBOLS = "{}[]();:,.|=<>+-*/%&^~!$";

  private final String text;
  private int offset;
  private int line = 1;
  private int lineStart;

  Lexer(String text) {
    this.text = text;
  }

  Token next() {
    skipBlanks();
    int start = offset;
    Position position = position();
    Token.Kind kind = scan();
    return new Token(kind, text.substring(start, offset), position, start);
  }

  private Token.Kind scan() {
    if (offset == text.length()) {
      return Token.Kind.END;
    }
    char first = text.charAt(offset);
    if (isWordPart(first)) {
      while (offset < text.length() && isWordPart(text.charAt(offset))) {
        offset++;
      }
      return first >= '0' && first <= '9' ? Token.Kind.NUMBER : Token.Kind.WORD;
    }
    for (String digraph : DIGRAPHS) {
      if (text.startsWith(digraph, offset)) {
        offset += 2;
        return Token.Kind.SYMBOL;
      }
    }
    if (SYMBOLS.indexOf(first) < 0) {
      String shown =
          first > ' ' && first <= '~' ? "'" + first + "'" : "U+%04X".formatted((int) first);
      throw new LitmusException(position(), "unexpected character " + shown);
    }
    offset++;
    return Token.Kind.SYMBOL;
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetter(c) || (c >= '0' && c <= '9');
  }

  /** Returns the next run of characters on this line, which may be empty. */
  String restOfWord() {
    while (offset < text.length() && text.charAt(offset) != '\n' && isBlank(text.charAt(offset))) {
      offset++;
    }
    int start = offset;
    while (offset < text.length() && !isBlank(text.charAt(offset)) && text.charAt(offset) != '{') {
      offset++;
    }
    return text.substring(start, offset);
  }

  /** Skips what may stand between a test's name and its '{': an alias, strings, key=value lines. */
  void skipPreamble() {
    for (skipBlanks(); offset < text.length() && text.charAt(offset) != '{'; skipBlanks()) {
      if (text.charAt(offset) == '"') {
        skipDelimited("\"", "\"", "string");
      } else if (text.charAt(offset) == '(') {
        skipDelimited("(", ")", "bracket");
      } else {
        Token key = next();
        if (key.kind() != Token.Kind.WORD || !next().is("=")) {
          throw key.expected("'{' and the initial state");
        }
        skipLine();
      }
    }
  }

  String textBetween(Token first, Token end) {
    return text.substring(first.offset(), end.offset());
  }

  private void skipBlanks() {
    while (offset < text.length()) {
      if (isBlank(text.charAt(offset))) {
        step();
      } else if (text.startsWith("//", offset) || text.charAt(offset) == '#') {
        skipLine();
      } else if (text.startsWith("(*", offset)) {
        skipDelimited("(*", "*)", "comment");
      } else if (text.startsWith("/*", offset)) {
        skipDelimited("/*", "*/", "comment");
      } else {
        return;
      }
    }
  }

  /** Control-Z is how some Windows tools end a file. */
  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x1A;
  }

  private void skipLine() {
    while (offset < text.length() && text.charAt(offset) != '\n') {
      offset++;
    }
  }

  /** Of all these, only herd's own comments nest. */
  private void skipDelimited(String open, String close, String what) {
    Position start = position();
    offset += open.length();
    for (int depth = 1; depth > 0; ) {
      if (offset == text.length()) {
        throw new LitmusException(start, "this " + what + " is never closed");
      } else if (text.startsWith(close, offset)) {
        depth--;
        offset += close.length();
      } else if (open.equals("(*") && text.startsWith(open, offset)) {
        depth++;
        offset += open.length();
      } else {
        step();
      }
    }
  }

  private void step() {
    if (text.charAt(offset++) == '\n') {
      line++;
      lineStart = offset;
    }
  }

  private Position position() {
    return new Position(line, offset - lineStart + 1);
  }
}
