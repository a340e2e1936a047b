package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.litmus.Expression;
import dev.fenceline.sim.litmus.Instruction;
import dev.fenceline.sim.litmus.Operator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Compiles one thread's x86 instructions. A move is an opaque access, and a locked instruction a
 * volatile update. The flags are two hidden registers, which a conditional jump compares.
 */
final class X86Assembler {
  private static final Map<String, Operator> CONDITIONS =
      Map.ofEntries(
          Map.entry("JE", Operator.EQUAL),
          Map.entry("JZ", Operator.EQUAL),
          Map.entry("JNE", Operator.NOT_EQUAL),
          Map.entry("JNZ", Operator.NOT_EQUAL),
          Map.entry("JL", Operator.LESS),
          Map.entry("JLT", Operator.LESS),
          Map.entry("JS", Operator.LESS),
          Map.entry("JLE", Operator.LESS_OR_EQUAL),
          Map.entry("JG", Operator.GREATER),
          Map.entry("JGT", Operator.GREATER),
          Map.entry("JGE", Operator.GREATER_OR_EQUAL),
          Map.entry("JNS", Operator.GREATER_OR_EQUAL));

  final CodeBuilder code;
  private final Dialect dialect;

  /** By address, the width at which any thread accesses it. */
  private final Map<Expression, Integer> widths;

  private final Expression.Register comparedLeft;
  private final Expression.Register comparedRight;
  private final Set<String> labels = new HashSet<>();
  private final Map<String, List<OpenJump>> openJumps = new LinkedHashMap<>();

  private record OpenJump(int index, Expression condition, Token label) {}

  X86Assembler(CodeBuilder code, Dialect dialect, Map<Expression, Integer> widths) {
    this.code = code;
    this.dialect = dialect;
    this.widths = widths;
    this.comparedLeft = new Expression.Register(code.temporary());
    this.comparedRight = new Expression.Register(code.temporary());
    code.setInitialValue(comparedLeft.number(), 1); // the zero flag starts clear
  }

  static boolean isJump(Token name) {
    return name.is("JMP") || CONDITIONS.containsKey(name.upperCase());
  }

  void jump(Token name, Token label) {
    if (labels.contains(label.text())) {
      throw label.error("jumps must go forward, and " + label + " is behind");
    }
    Operator operator = CONDITIONS.get(name.upperCase());
    Expression condition =
        operator == null ? Expression.of(1) : comparedLeft.combine(operator, comparedRight);
    openJumps
        .computeIfAbsent(label.text(), unused -> new ArrayList<>())
        .add(new OpenJump(code.reserve(name), condition, label));
  }

  void label(Token label) {
    if (!labels.add(label.text())) {
      throw label.error("label " + label + " is defined twice");
    }
    for (OpenJump jump : openJumps.getOrDefault(label.text(), List.of())) {
      code.fill(jump.index, new Instruction.Jump(jump.condition, code.here()));
    }
    openJumps.remove(label.text());
  }

  void finish() {
    if (!openJumps.isEmpty()) {
      Token label = openJumps.values().iterator().next().get(0).label;
      throw label.error("this thread has no label " + label);
    }
  }

  /** The destination comes first. */
  void assemble(Mnemonic mnemonic, boolean locked, List<Operand> operands) {
    Token at = mnemonic.token();
    long inMemory = operands.stream().filter(Operand::isMemory).count();
    if (inMemory > 1) {
      throw at.error("only one operand can be in memory");
    }
    boolean exchanges = mnemonic.opcode() == Mnemonic.Opcode.XCHG;
    if (locked
        && !(mnemonic.opcode().lockable
            && (exchanges ? inMemory == 1 : operands.get(0).isMemory()))) {
      throw at.error("LOCK needs an instruction that reads and writes memory");
    }
    switch (mnemonic.opcode()) {
      case NOP -> {}
      case MFENCE -> code.emit(at, new Instruction.Barrier(Fence.FULL));
      case LFENCE -> code.emit(at, new Instruction.Barrier(Fence.LOAD_LOAD));
      case SFENCE -> code.emit(at, new Instruction.Barrier(Fence.STORE_STORE));
      default -> new Emitter(mnemonic, locked || exchanges, operands).emit();
    }
  }

  /** One instruction that has operands. */
  private final class Emitter {
    private final Mnemonic.Opcode opcode;
    private final Token at;
    private final boolean atomic;
    private final Operand target;
    private final Operand source;
    private final int bits;

    Emitter(Mnemonic mnemonic, boolean atomic, List<Operand> operands) {
      this.opcode = mnemonic.opcode();
      this.at = mnemonic.token();
      this.atomic = atomic;
      boolean swapped = opcode == Mnemonic.Opcode.XCHG && operands.get(1).isMemory();
      this.target = operands.get(swapped ? 1 : 0);
      this.source = operands.get(swapped ? 0 : operands.size() - 1);
      int named = Math.max(mnemonic.bits(), Math.max(target.bits(), source.bits()));
      this.bits = named > 0 ? named : dialect == Dialect.X86 ? Integer.SIZE : Long.SIZE;
      operands.stream().filter(Operand::isMemory).forEach(this::checkWidth);
    }

    private void checkWidth(Operand memory) {
      if (memory.value() instanceof Expression.Constant) {
        int other = widths.computeIfAbsent(memory.value(), unused -> bits);
        if (other != bits && Math.min(other, bits) < Integer.SIZE) {
          throw memory.token().error("mixed-size accesses to one location are not supported");
        }
      }
    }

    void emit() {
      switch (opcode) {
        case MOV -> write(target, read(source));
        case CMP -> compare(read(target), read(source));
        case TEST -> compare(read(target).combine(Operator.AND, read(source)), Expression.of(0));
        case INC -> calculate(Operator.ADD, Expression.of(1));
        case DEC -> calculate(Operator.SUBTRACT, Expression.of(1));
        case ADD -> calculate(Operator.ADD, read(source));
        case SUB -> calculate(Operator.SUBTRACT, read(source));
        case AND -> calculate(Operator.AND, read(source));
        case OR -> calculate(Operator.OR, read(source));
        case XOR -> calculate(Operator.XOR, read(source));
        case XADD -> exchangeAndAdd();
        case XCHG -> exchange();
        case CMPXCHG -> compareAndExchange();
        default -> throw new AssertionError(opcode);
      }
    }

    @CanIgnoreReturnValue
    private Expression calculate(Operator operator, Expression operand) {
      Expression saved = operand instanceof Expression.Constant ? operand : code.save(at, operand);
      Expression old = update(value -> value.combine(operator, saved).wrap(bits));
      compare(old.combine(operator, saved).wrap(bits), Expression.of(0));
      return old;
    }

    private void exchangeAndAdd() {
      Expression old = calculate(Operator.ADD, read(sourceRegister()));
      if (!source.value().equals(target.value())) {
        write(source, old);
      }
    }

    private void exchange() {
      Expression given = read(sourceRegister());
      write(source, update(unused -> given));
    }

    /** On a mismatch the processor stores the old value back, so this is always a store. */
    private void compareAndExchange() {
      int accumulator = code.register(dialect == Dialect.X86 ? "EAX" : "rax");
      Expression expected = code.save(at, new Expression.Register(accumulator).wrap(bits));
      Expression next = read(sourceRegister());
      Expression old =
          update(
              value -> {
                Expression matches = value.combine(Operator.EQUAL, expected);
                Expression change = next.combine(Operator.SUBTRACT, value);
                return value.combine(Operator.ADD, matches.combine(Operator.MULTIPLY, change));
              });
      compare(expected, old);
      code.emit(at, new Instruction.Assign(accumulator, old));
    }

    private Operand sourceRegister() {
      if (source.kind() != Operand.Kind.REGISTER) {
        throw source.token().expected("a register");
      }
      return source;
    }

    /** Replaces the target's value, and returns the old one. */
    private Expression update(UnaryOperator<Expression> function) {
      if (atomic && target.isMemory()) {
        return code.modify(at, target.value(), Mode.VOLATILE, function, null);
      }
      Expression old = target.isMemory() ? read(target) : code.save(at, read(target));
      write(target, function.apply(old));
      return old;
    }

    private void compare(Expression left, Expression right) {
      code.emit(at, new Instruction.Assign(comparedLeft.number(), left));
      code.emit(at, new Instruction.Assign(comparedRight.number(), right));
    }

    private Expression read(Operand operand) {
      if (operand.value() instanceof Expression.Constant number && !operand.isMemory()) {
        return Expression.of(number.wrap(bits).evaluate(new long[0]));
      }
      return (operand.isMemory() ? code.load(at, operand.value(), Mode.OPAQUE) : operand.value())
          .wrap(bits);
    }

    private void write(Operand operand, Expression value) {
      if (operand.isMemory()) {
        code.emit(at, new Instruction.Store(operand.value(), Mode.OPAQUE, value));
      } else if (operand.value() instanceof Expression.Register register) {
        code.emit(at, new Instruction.Assign(register.number(), value));
      } else {
        throw operand.token().error("a number cannot be the destination");
      }
    }
  }
}
