package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Instruction;
import dev.fenceline.sim.litmus.Position;
import dev.fenceline.sim.litmus.ThreadCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects one thread's registers and instructions. */
final class CodeBuilder {
  private final Map<String, Integer> named = new HashMap<>();
  private final List<Long> registers = new ArrayList<>();
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();

  boolean hasRegister(String name) {
    return named.containsKey(name);
  }

  /** Returns the number of a register, which is created if it is new. */
  @CanIgnoreReturnValue
  int register(String name) {
    return named.computeIfAbsent(name, unused -> temporary());
  }

  int temporary() {
    registers.add(0L);
    return registers.size() - 1;
  }

  void setInitialValue(int register, long value) {
    registers.set(register, value);
  }

  long initialValue(String name) {
    return registers.get(register(name));
  }

  /** Returns the index of the next instruction. */
  int here() {
    return instructions.size();
  }

  @CanIgnoreReturnValue
  int emit(Token source, Instruction instruction) {
    if (here() == Limits.INSTRUCTIONS_PER_THREAD) {
      throw source.error("this thread is longer than the limit of " + here() + " steps");
    }
    positions.add(source.position());
    instructions.add(instruction);
    return here() - 1;
  }

  /** Evaluates an expression now, for use after its registers have changed. */
  Expression save(Token source, Expression value) {
    int register = temporary();
    emit(source, new Instruction.Assign(register, value));
    return new Expression.Register(register);
  }

  Expression load(Token source, Expression address, Mode mode) {
    int register = temporary();
    emit(source, new Instruction.Load(register, address, mode));
    return new Expression.Register(register);
  }

  /** Emits an atomic update, and returns the value that it read. */
  Expression modify(
      Token source,
      Expression address,
      Mode mode,
      UnaryOperator<Expression> update,
      @Nullable Expression expected) {
    Expression.Register old = new Expression.Register(temporary());
    emit(source, new Instruction.Modify(old.number(), address, mode, update.apply(old), expected));
    return old;
  }

  /** Holds a place for a forward jump, whose target is not known yet. */
  int reserve(Token source) {
    return emit(source, new Instruction.Jump(Expression.of(0), 0));
  }

  void fill(int reserved, Instruction instruction) {
    instructions.set(reserved, instruction);
  }

  ThreadCode build() {
    return new ThreadCode(
        List.copyOf(instructions), List.copyOf(positions), List.copyOf(registers));
  }
}
