package dev.fenceline.sim.litmus.parse;

import dev.fenceline.sim.litmus.LitmusTest;
import dev.fenceline.sim.litmus.Question;

/** Reads a whole file: heading, initial state, threads and question. */
public final class LitmusParser {
  private final Tokens tokens;
  private final Declarations declarations;

  private LitmusParser(Tokens tokens, Dialect dialect) {
    this.tokens = tokens;
    this.declarations = new Declarations(dialect);
  }

  /**
   * Parses a test.
   *
   * @throws LitmusException for any fault in it
   */
  public static LitmusTest parse(String text) {
    Lexer lexer = new Lexer(text);
    Token architecture = lexer.next();
    Dialect dialect = Dialect.named(architecture);
    String name = lexer.restOfWord();
    if (name.isEmpty()) {
      throw architecture.error("expected the test's name after " + architecture);
    }
    lexer.skipPreamble();
    return new LitmusParser(new Tokens(lexer), dialect).test(name);
  }

  private LitmusTest test(String name) {
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (!tokens.accept(";")) {
        initialValue();
      }
    }
    tokens.accept(";");
    if (declarations.dialect == Dialect.JAVA) {
      do {
        new JavaParser(tokens, declarations).thread();
      } while (!tokens.atQuestion());
    } else {
      new X86Parser(tokens, declarations).table();
    }
    Question question = new QuestionParser(tokens, declarations).question();
    return new LitmusTest(name, declarations.memory, declarations.build(), question);
  }

  /** {@code [type] (x | [x] | 0:register) [= value]} */
  private void initialValue() {
    while (tokens.peek().is("*") || (tokens.atWord() && isType(tokens.peek(1)))) {
      tokens.take();
    }
    if (tokens.peek(1).is(":")) {
      CodeBuilder thread = declarations.mentionThread(tokens.take());
      tokens.take();
      tokens.accept("%");
      String register = declarations.dialect.registerName(tokens.word("a register"));
      if (tokens.accept("=")) {
        thread.setInitialValue(thread.register(register), declarations.value(tokens));
      } else {
        thread.register(register);
      }
    } else {
      initialLocation();
    }
    if (!tokens.peek().is("}")) {
      tokens.expect(";");
    }
  }

  private void initialLocation() {
    boolean bracketed = tokens.accept("[");
    Token name = tokens.word("a location, a register or '}'");
    if (bracketed) {
      tokens.expect("]");
    } else if (tokens.peek().is("[")) {
      throw tokens.peek().error("arrays are not supported");
    }
    if (tokens.accept("=")
        && !declarations.memory.initialize(name.text(), declarations.value(tokens))) {
      throw name.error(name + " is given an initial value twice");
    }
  }

  /** A word is a type if a name follows it. */
  private static boolean isType(Token following) {
    return following.is("*")
        || following.kind() == Token.Kind.WORD
        || following.kind() == Token.Kind.NUMBER;
  }
}
