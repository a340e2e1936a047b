package dev.fenceline.sim.litmus.parse;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.model.MemoryModel;
import java.io.ByteArrayInputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "``                                          # 1:1: expected an architecture",
        "AArch64 t {}                                # 1:1: architecture 'AArch64' is not supported",
        "X86 t P0;                                   # 1:7: expected '{'",
        "X86 t (* {}                                 # 1:7: this comment is never closed",
        "X86 t { x=1; x=2 }                          # 1:14: 'x' is given an initial value twice",
        "X86 t { x=99999999999999999999 }            # 1:11: '99999999999999999999' is not a number",
        "X86 t { 1:EAX=1 } P0; exists x=1            # 1:9: there is no thread 1",
        "X86 t { 0:rax=1 }                           # 1:11: 'rax' is not a register of X86",
        "X86 t {} P0|P2;                             # 1:13: expected 'P1'",
        "X86 t {} P0|P1; NOP;                        # 1:20: this row does not have 2 columns",
        "X86 t {} P0; MOV [x],[y];                   # 1:14: only one operand can be in memory",
        "X86 t {} P0; MOV $1,EAX;                    # 1:18: a number cannot be the destination",
        "X86 t {} P0; LOCK MOV [x],$1;               # 1:19: LOCK needs an instruction",
        "X86 t {} P0; L: JMP L;                      # 1:21: jumps must go forward",
        "X86 t {} P0; JMP L; exists x=1              # 1:18: this thread has no label 'L'",
        "X86 t {} P0; MOV EAX,[EBX]; exists x=1      # 1:14: this can access address 0",
        "X86_64 t {} P0; movb $1,(x); movq $1,(x);   # 1:38: mixed-size",
        "X86 t {} P0; NOP;                           # 1:18: expected a condition",
        "X86 t {} P0; NOP; exists (3:EAX=1)          # 1:27: there is no thread 3",
        "X86 t {} P0; NOP; exists (x=1) y            # 1:32: expected the end of the file",
        "Java t {} Thread0 { X.set(1); }             # 1:21: 'X' is not bound",
        "Java t {0:X=x} Thread0 { X.put(1); }        # 1:28: unknown VarHandle method 'put'",
        "Java t {0:X=x} Thread0 { X.set(); }         # 1:28: 'set' takes 1 argument, not 0",
        "Java t {0:X=x} Thread0 { X.set(q); }        # 1:32: register 'q' is not declared",
        "Java t {0:X=x} Thread0 { while (1) {} }     # 1:26: loops are not supported",
        "Java t {0:X=x} Thread0 { } exists 0:r=1     # 1:37: thread 0 has no register 'r'",
        "Java t {0:X=x} Thread0 { r = 1 / X.get(); } exists x=1 # 1:26: this can divide by zero"
      })
  void faultsAreNamedWithTheirPlace(String text, String message) {
    assertThat(refusal(text)).startsWith("file:" + message);
  }

  @Test
  void limitsAreNamed() {
    String java = "Java t {0:X=x} Thread0 { ";
    assertThat(refusal(java + "{".repeat(100_000))).contains("limit of 200");
    assertThat(refusal(java + "r = " + "(".repeat(100_000))).contains("limit of 200");
    assertThat(refusal(java + "r = " + "-".repeat(100_000))).contains("limit of 200");
    assertThat(refusal(java + "r = 1" + "+1".repeat(100_000))).contains("limit of 500");
    assertThat(refusal(java + "X.get();".repeat(100_000))).contains("limit of 4000");
    assertThat(refusal(java + "} exists " + "~".repeat(100_000))).contains("limit of 200");
    assertThat(refusal(java + "} exists " + "x=1 => ".repeat(100_000))).contains("limit of 200");
    String threads = IntStream.range(0, 65).mapToObj(i -> "P" + i).collect(joining("|"));
    assertThat(refusal("X86 t {} " + threads)).contains("limit of 64");
    assertThatThrownBy(() -> SourceText.read(new ByteArrayInputStream(new byte[(1 << 20) + 1])))
        .hasMessageContaining("limit of 1 MiB");
  }

  @Test
  void aLongFlatConditionIsNoNesting() {
    String text = "X86 t {} P0; NOP; exists " + "x=1 \\/ ".repeat(100_000) + "x=0";
    assertThat(DialectsTest.answer(text, MemoryModel.SC).verdict()).isEqualTo("Ok");
  }

  private static String refusal(String text) {
    return catchThrowableOfType(
            LitmusException.class, () -> DialectsTest.answer(text, MemoryModel.SC))
        .in("file");
  }
}
