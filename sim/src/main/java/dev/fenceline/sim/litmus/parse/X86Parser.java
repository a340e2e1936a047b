package dev.fenceline.sim.litmus.parse;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.litmus.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the table of an x86 test, one column a thread, in Intel's or AT&amp;T's syntax. */
final class X86Parser {
  private final Tokens tokens;
  private final Declarations declarations;
  private final Dialect dialect;

  X86Parser(Tokens tokens, Declarations declarations) {
    this.tokens = tokens;
    this.declarations = declarations;
    this.dialect = declarations.dialect;
  }

  void table() {
    List<X86Assembler> threads = new ArrayList<>();
    Map<Expression, Integer> widths = new HashMap<>();
    do {
      threads.add(
          new X86Assembler(declarations.declareThread(tokens.take(), "P"), dialect, widths));
    } while (tokens.accept("|"));
    tokens.expect(";");
    while (!tokens.atQuestion()) {
      row(threads);
    }
    threads.forEach(X86Assembler::finish);
  }

  private void row(List<X86Assembler> threads) {
    for (int column = 0; column < threads.size(); column++) {
      cell(threads.get(column));
      boolean last = column == threads.size() - 1;
      Token end = tokens.peek();
      if (!tokens.accept(last ? ";" : "|")) {
        throw atCellEnd()
            ? end.error(
                "this row does not have " + threads.size() + " columns, one for each thread")
            : end.expected(last ? "';'" : "'|'");
      }
    }
  }

  private boolean atCellEnd() {
    return tokens.peek().is(";") || tokens.peek().is("|") || tokens.peek().is("||");
  }

  private void cell(X86Assembler thread) {
    while (tokens.atWord() && tokens.peek(1).is(":")) {
      thread.label(tokens.take());
      tokens.take();
    }
    if (atCellEnd()) {
      return;
    }
    boolean locked = tokens.accept("lock");
    if (locked) {
      tokens.accept(";");
    }
    Token name = tokens.word("an instruction");
    if (!locked && X86Assembler.isJump(name)) {
      thread.jump(name, tokens.word("a label"));
      return;
    }
    Mnemonic mnemonic = Mnemonic.of(name);
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < mnemonic.opcode().operands; i++) {
      if (i > 0) {
        tokens.expect(",");
      }
      operands.add(operand(thread.code));
    }
    if (operands.stream().noneMatch(Operand::intel)) {
      Collections.reverse(operands);
    }
    thread.assemble(mnemonic, locked, operands);
  }

  private Operand operand(CodeBuilder code) {
    Token first = tokens.peek();
    if (tokens.accept("[") || tokens.accept("(")) {
      Operand register = register(code);
      Expression address = register != null ? register.value() : address(tokens.word("a location"));
      tokens.expect(first.is("[") ? "]" : ")");
      boolean intel = first.is("[") || (register != null && register.intel());
      return new Operand(first, Operand.Kind.MEMORY, address, 0, intel);
    }
    if (tokens.accept("$") || first.is("-") || first.kind() == Token.Kind.NUMBER) {
      Expression value = Expression.of(declarations.value(tokens));
      return new Operand(first, Operand.Kind.IMMEDIATE, value, 0, false);
    }
    Operand register = register(code);
    if (register == null) {
      throw first.expected("a register, a number, or a location in brackets");
    }
    return register;
  }

  private @Nullable Operand register(CodeBuilder code) {
    boolean percent = tokens.accept("%");
    Token name = tokens.peek();
    Dialect.MachineRegister register = dialect.machineRegister(name);
    if (register == null && !percent) {
      return null;
    }
    Expression value = new Expression.Register(code.register(dialect.registerName(tokens.take())));
    return new Operand(
        name, Operand.Kind.REGISTER, value, requireNonNull(register).bits(), !percent);
  }

  private Expression address(Token location) {
    return Expression.of(declarations.memory.addressOf(location.text()));
  }
}
