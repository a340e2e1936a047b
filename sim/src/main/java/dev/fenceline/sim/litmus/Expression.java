package dev.fenceline.sim.litmus;

import dev.fenceline.sim.event.IndexSet;

/** A computation on registers, with no effect. */
public sealed interface Expression {
  static Expression of(long constant) {
    return new Constant(constant);
  }

  long evaluate(long[] registers);

  /** Returns the union of the sets that {@code taints} holds for the registers used. */
  IndexSet taint(IndexSet[] taints);

  default Expression combine(Operator operator, Expression right) {
    return new Binary(operator, this, right);
  }

  default Expression isZero() {
    return combine(Operator.EQUAL, of(0));
  }

  default Expression wrap(int bits) {
    return bits == Long.SIZE ? this : combine(Operator.WRAP, new Constant(bits));
  }

  record Constant(long value) implements Expression {
    @Override
    public long evaluate(long[] registers) {
      return value;
    }

    @Override
    public IndexSet taint(IndexSet[] taints) {
      return IndexSet.EMPTY;
    }
  }

  record Register(int number) implements Expression {
    @Override
    public long evaluate(long[] registers) {
      return registers[number];
    }

    @Override
    public IndexSet taint(IndexSet[] taints) {
      return taints[number];
    }
  }

  record Binary(Operator operator, Expression left, Expression right) implements Expression {
    @Override
    public long evaluate(long[] registers) {
      return operator.apply(left.evaluate(registers), right.evaluate(registers));
    }

    @Override
    public IndexSet taint(IndexSet[] taints) {
      return left.taint(taints).union(right.taint(taints));
    }
  }
}
