package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Instruction;
import dev.fenceline.sim.litmus.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one thread of a Java test: statements and expressions over {@code int} registers. */
final class JavaParser {
  /** From the loosest to the tightest, after {@code ||} and {@code &&}. */
  private static final List<Map<String, Operator>> PRECEDENCE =
      List.of(
          Map.of("|", Operator.OR),
          Map.of("^", Operator.XOR),
          Map.of("&", Operator.AND),
          Map.of("==", Operator.EQUAL, "!=", Operator.NOT_EQUAL),
          Map.of(
              "<", Operator.LESS,
              "<=", Operator.LESS_OR_EQUAL,
              ">", Operator.GREATER,
              ">=", Operator.GREATER_OR_EQUAL),
          Map.of("+", Operator.ADD, "-", Operator.SUBTRACT),
          Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE, "%", Operator.REMAINDER));

  private final Tokens tokens;
  private final CodeBuilder code;
  private final JavaCalls calls;
  private int operators;

  JavaParser(Tokens tokens, Declarations declarations) {
    this.tokens = tokens;
    this.code = declarations.declareThread(tokens.take(), "Thread");
    this.calls = new JavaCalls(code, declarations.memory);
  }

  void thread() {
    tokens.expect("{");
    restOfBlock();
  }

  private void restOfBlock() {
    while (!tokens.accept("}")) {
      statement();
    }
  }

  private void statement() {
    tokens.nested(
        () -> {
          operators = 0;
          Token first = tokens.peek();
          if (tokens.accept("{")) {
            restOfBlock();
          } else if (first.is("if")) {
            ifStatement();
          } else if (first.is("while") || first.is("for") || first.is("do")) {
            throw first.error("loops are not supported in litmus tests");
          } else if (!tokens.accept(";")) {
            simpleStatement();
            tokens.expect(";");
          }
          return first;
        });
  }

  private void ifStatement() {
    Token keyword = tokens.take();
    tokens.expect("(");
    Expression condition = expression();
    tokens.expect(")");
    int branch = code.reserve(keyword);
    statement();
    int otherwise = code.here();
    if (tokens.accept("else")) {
      int skip = code.reserve(keyword);
      otherwise = code.here();
      statement();
      code.fill(skip, new Instruction.Jump(Expression.of(1), code.here()));
    }
    code.fill(branch, new Instruction.If(condition, otherwise, code.here()));
  }

  private void simpleStatement() {
    if (tokens.accept("int") || tokens.accept("boolean")) {
      do {
        Token name = tokens.word("a register's name");
        Expression value = tokens.accept("=") ? expression() : Expression.of(0);
        assign(name, value);
      } while (tokens.accept(","));
    } else if (tokens.peek(1).is("=")) {
      Token name = tokens.word("a register");
      tokens.take();
      assign(name, expression());
    } else if (tokens.peek(1).is(".") || tokens.peek(1).is("(")) {
      call();
    } else {
      throw tokens.peek().expected("a statement or '}'");
    }
  }

  private void assign(Token name, Expression value) {
    if (calls.isHandle(name)) {
      throw name.error(name + " is a VarHandle; store through it with set");
    }
    code.emit(name, new Instruction.Assign(code.register(name.text()), value));
  }

  private Expression expression() {
    return tokens.nested(() -> shortCircuit("||", () -> shortCircuit("&&", () -> binary(0))));
  }

  /** The right side may access memory, so it becomes the body of an {@code if}. */
  private Expression shortCircuit(String symbol, Supplier<Expression> operand) {
    Expression left = operand.get();
    while (tokens.peek().is(symbol)) {
      Token token = takeOperator();
      Expression first = code.save(token, left.isZero().isZero());
      int second = code.temporary();
      int branch = code.reserve(token);
      code.emit(token, new Instruction.Assign(second, operand.get().isZero().isZero()));
      boolean either = symbol.equals("||");
      code.fill(
          branch, new Instruction.If(either ? first.isZero() : first, code.here(), code.here()));
      left = first.combine(either ? Operator.OR : Operator.AND, new Expression.Register(second));
    }
    return left;
  }

  private Expression binary(int level) {
    if (level == PRECEDENCE.size()) {
      return unary();
    }
    Expression left = binary(level + 1);
    while (true) {
      Operator operator = PRECEDENCE.get(level).get(tokens.peek().text());
      if (operator == null) {
        return left;
      }
      takeOperator();
      left = left.combine(operator, binary(level + 1)).wrap(Integer.SIZE);
    }
  }

  @CanIgnoreReturnValue
  private Token takeOperator() {
    if (++operators > Limits.OPERATORS_PER_STATEMENT) {
      throw tokens.peek().error("more operators than the limit of " + (operators - 1));
    }
    return tokens.take();
  }

  private Expression unary() {
    Token first = tokens.peek();
    if (first.kind() == Token.Kind.NUMBER
        || (first.is("-") && tokens.peek(1).kind() == Token.Kind.NUMBER)) {
      return literal();
    } else if (tokens.accept("-")) {
      return Expression.of(0)
          .combine(Operator.SUBTRACT, tokens.nested(this::unary))
          .wrap(Integer.SIZE);
    } else if (tokens.accept("!")) {
      return tokens.nested(this::unary).isZero();
    } else if (tokens.accept("~")) {
      return tokens.nested(this::unary).combine(Operator.XOR, Expression.of(-1));
    } else if (tokens.accept("(")) {
      if (tokens.accept("int") || tokens.accept("boolean")) { // the cast that javac would need
        tokens.expect(")");
        return tokens.nested(this::unary);
      }
      Expression inner = expression();
      tokens.expect(")");
      return inner;
    } else if (tokens.accept("true") || tokens.accept("false")) {
      return first.is("true") ? Expression.of(1) : Expression.of(0);
    } else if (tokens.peek(1).is(".") || tokens.peek(1).is("(")) {
      Expression result = call();
      if (result == null) {
        throw first.error("this call has no value");
      }
      return result;
    }
    return register(tokens.word("an expression"));
  }

  private Expression literal() {
    Token first = tokens.peek();
    long value = tokens.number();
    boolean bitPattern = first.upperCase().startsWith("0X") && value >>> Integer.SIZE == 0;
    if (value != (int) value && !bitPattern) {
      throw first.error(value + " does not fit an int");
    }
    return Expression.of(value).wrap(Integer.SIZE);
  }

  private Expression register(Token name) {
    if (!code.hasRegister(name.text())) {
      throw name.error("register " + name + " is not declared");
    }
    if (calls.isHandle(name)) {
      throw name.error(name + " is a VarHandle; load through it with get");
    }
    return new Expression.Register(code.register(name.text()));
  }

  @CanIgnoreReturnValue
  private @Nullable Expression call() {
    Token receiver = tokens.peek(1).is(".") ? tokens.word("a VarHandle") : null;
    tokens.accept(".");
    Token method = tokens.word("a method");
    tokens.expect("(");
    List<Expression> arguments = new ArrayList<>();
    if (!tokens.accept(")")) {
      do {
        arguments.add(expression());
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return calls.emit(receiver, method, arguments);
  }
}
