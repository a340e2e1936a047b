package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Operator;
import dev.fenceline.sim.litmus.Question;
import dev.fenceline.sim.litmus.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Reads {@code locations}, {@code filter} and the final condition. */
final class QuestionParser {
  private final Tokens tokens;
  private final Declarations declarations;
  private final Map<Variable, Integer> variables = new LinkedHashMap<>();
  private final Set<Variable> shown = new TreeSet<>(Variable.ORDER);
  private boolean inFilter;

  QuestionParser(Tokens tokens, Declarations declarations) {
    this.tokens = tokens;
    this.declarations = declarations;
  }

  Question question() {
    Expression filter = Expression.of(1);
    locations();
    if (tokens.accept("filter")) {
      inFilter = true;
      filter = implication();
      inFilter = false;
    }
    locations();
    Token first = tokens.peek();
    boolean onlyLocations = first.kind() == Token.Kind.END && !shown.isEmpty();
    Question.Quantifier quantifier = onlyLocations ? Question.Quantifier.FORALL : quantifier();
    Expression body = onlyLocations ? Expression.of(1) : implication();
    String text = onlyLocations ? "forall (true)" : tokens.textFrom(first);
    tokens.accept(";");
    locations();
    // After '<<' come hints for herd's pictures.
    if (tokens.peek().kind() != Token.Kind.END && !tokens.peek().is("<<")) {
      throw tokens.peek().expected("the end of the file");
    }
    return new Question(
        List.copyOf(variables.keySet()), List.copyOf(shown), filter, quantifier, body, text);
  }

  private void locations() {
    if (!tokens.accept("locations")) {
      return;
    }
    tokens.expect("[");
    while (!tokens.accept("]")) {
      if (!tokens.accept(";") && !tokens.accept(",") && !tokens.accept("*")) {
        variable();
      }
    }
  }

  private Question.Quantifier quantifier() {
    if (tokens.accept("~") || tokens.accept("not")) {
      tokens.expect("exists");
      return Question.Quantifier.NOT_EXISTS;
    } else if (tokens.accept("exists")) {
      return Question.Quantifier.EXISTS;
    } else if (tokens.accept("forall")) {
      return Question.Quantifier.FORALL;
    }
    throw tokens.peek().expected("a condition (exists, ~exists or forall)");
  }

  private Expression implication() {
    Expression left = series("\\/", Operator.OR, () -> series("/\\", Operator.AND, this::term));
    return tokens.accept("=>")
        ? left.isZero().combine(Operator.OR, tokens.nested(this::implication))
        : left;
  }

  private Expression series(String separator, Operator operator, Supplier<Expression> part) {
    List<Expression> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (tokens.accept(separator));
    return balanced(operator, parts);
  }

  /** A condition may list thousands of states, too many for a lopsided tree. */
  private static Expression balanced(Operator operator, List<Expression> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : balanced(operator, parts.subList(0, half))
            .combine(operator, balanced(operator, parts.subList(half, parts.size())));
  }

  private Expression term() {
    if (tokens.accept("~") || tokens.accept("not")) {
      return tokens.nested(this::term).isZero();
    } else if (tokens.accept("(")) {
      Expression inner = tokens.nested(this::implication);
      tokens.expect(")");
      return inner;
    } else if (tokens.accept("true")) {
      return Expression.of(1);
    } else if (tokens.accept("false")) {
      return Expression.of(0);
    }
    Expression left = variable();
    boolean equal = tokens.accept("=") || tokens.accept("==");
    if (!equal && !tokens.accept("!=") && !tokens.accept("<>")) {
      throw tokens.peek().expected("'='");
    }
    Expression right =
        tokens.peek().is("[") || tokens.peek(1).is(":")
            ? variable()
            : Expression.of(declarations.value(tokens));
    return left.combine(equal ? Operator.EQUAL : Operator.NOT_EQUAL, right);
  }

  @CanIgnoreReturnValue
  private Expression variable() {
    Variable variable = tokens.peek(1).is(":") ? register() : location();
    if (!inFilter) {
      shown.add(variable);
    }
    return new Expression.Register(variables.computeIfAbsent(variable, unused -> variables.size()));
  }

  private Variable register() {
    int thread = declarations.declaredThread(tokens.take());
    tokens.take();
    tokens.accept("%");
    Token token = tokens.word("a register");
    String name = declarations.dialect.registerName(token);
    CodeBuilder code = declarations.builder(thread);
    if (declarations.dialect == Dialect.JAVA && !code.hasRegister(name)) {
      throw token.error("thread " + thread + " has no register " + token);
    }
    return new Variable(thread, name, code.register(name));
  }

  private Variable location() {
    boolean bracketed = tokens.accept("[");
    String name = tokens.word("a register, such as 0:r0, or a location").text();
    if (bracketed) {
      tokens.expect("]");
    }
    return new Variable(-1, name, declarations.memory.addressOf(name));
  }
}
