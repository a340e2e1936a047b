package dev.fenceline.sim.litmus.parse;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.explore.Deadline;
import dev.fenceline.sim.litmus.run.Answer;
import dev.fenceline.sim.litmus.run.LitmusRun;
import dev.fenceline.sim.litmus.run.State;
import dev.fenceline.sim.model.MemoryModel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people write beyond the corpus. */
class DialectsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "X86    # INC [x]                                 # x=1|x=2",
        "X86    # LOCK INC [x]                            # x=2",
        "X86    # lock; dec [x]                           # x=-2",
        "X86    # LOCK ADD [x],$3                         # x=6",
        "X86    # ADD [x],3                               # x=3|x=6",
        "X86_64 # lock incq (x)                           # x=2",
        "X86_64 # lock addl $0x7fffffff,(x)               # x=-2",
        "X86_64 # lock addq $0x7fffffff,(x)               # x=4294967294",
        "X86_64 # lock xorl $5,(x)                        # x=0"
      })
  void onlyLockedInstructionsAreAtomic(String architecture, String instruction, String states) {
    assertThat(
            states("%s t {} P0 | P1; %s | %2$s; exists x=0".formatted(architecture, instruction)))
        .isEqualTo(states);
  }

  @Test
  void xaddHandsOutDistinctTickets() {
    assertThat(
            states(
                "X86 t { 0:EAX=1; 1:EAX=1 } P0|P1; LOCK XADD [x],EAX | LOCK XADD [x],EAX; locations [0:EAX; 1:EAX; x]"))
        .isEqualTo("0:EAX=0 1:EAX=1 x=2|0:EAX=1 1:EAX=0 x=2");
  }

  @Test
  void cmpxchgHasOneWinnerWhoSeesTheZeroFlag() {
    assertThat(
            states(
                """
                X86_64 t { uint64_t x; 0:rbx=1; 1:rbx=2; }
                 P0                     | P1                     ;
                 lock cmpxchgq %rbx,(x) | lock cmpxchgq %rbx,(x) ;
                 jne lost               |                        ;
                 movq $7,%rcx           |                        ;
                 lost:                  |                        ;
                locations [0:eax; 0:rcx; 1:rax; x]
                """))
        .isEqualTo("0:rax=0 0:rcx=7 1:rax=1 x=1|0:rax=2 0:rcx=0 1:rax=0 x=2");
  }

  @ParameterizedTest
  @CsvSource({
    "JE,0 1 0",
    "JNE,1 0 1",
    "JL,1 0 0",
    "JLE,1 1 0",
    "JG,0 0 1",
    "JGE,0 1 1",
    "JMP,1 1 1"
  })
  void jumpsCompareSignedValues(String jump, String takenBelowAtAndAbove) {
    String form = "X86 t { x=%d } P0; MOV EBX,$1; CMP [x],$0; %s L; MOV EBX,$0; L:; exists 0:EBX=1";
    assertThat(Stream.of(-1, 0, 1).map(x -> states(form.formatted(x, jump)).replace("0:EBX=", "")))
        .containsExactly(takenBelowAtAndAbove.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "SFENCE,LFENCE,Never",
    "NOP,LFENCE,Sometimes",
    "SFENCE,NOP,Sometimes",
    "LFENCE,SFENCE,Sometimes"
  })
  void halfFencesOrderTheirOwnKind(String writer, String reader, String observation) {
    String text =
        "X86 t {} P0|P1; MOV [x],$1|MOV EAX,[y]; %s|%s; MOV [y],$1|MOV EBX,[x]; exists 1:EAX=1 /\\ 1:EBX=0";
    assertThat(answer(text.formatted(writer, reader), MemoryModel.RMO).observation())
        .isEqualTo(observation);
  }

  @Test
  void aPointerOrdersTheLoadThroughItOnHardwareAlone() {
    String text =
        """
        X86_64 t { int *p = &old; old = 1; }
         P0             | P1               ;
         movq $2,(new)  | movq (p),%rbx    ;
         sfence         | movq (%rbx),%rax ;
         movq $new,(p)  |                  ;
        exists (1:rbx=new /\\ 1:rax=0)
        """;
    assertThat(answer(text, MemoryModel.RMO).states().keySet())
        .hasToString("[1:rax=1 1:rbx=old, 1:rax=2 1:rbx=new]");
    assertThat(answer(text, MemoryModel.JAVA).observation()).isEqualTo("Sometimes");
  }

  @ParameterizedTest
  @CsvSource({
    "loadLoad,LL",
    "storeStore,SS",
    "loadStore,LL LS",
    "storeLoad,LL LS SL SS",
    "acquire,LL LS",
    "release,LS SS",
    "full,LL LS SL SS"
  })
  void barriersGoByName(String barrier, String ordered) {
    Map<String, String> tests =
        Map.of(
            "LL",
                "r=Y.get(); #; s=X.get(); } Thread1 { X.set(1); full(); Y.set(1); } exists 0:r=1 /\\ 0:s=0",
            "LS",
                "r=Y.get(); #; X.set(1); } Thread1 { r=X.get(); full(); Y.set(1); } exists 0:r=1 /\\ 1:r=1",
            "SL",
                "X.set(1); #; r=Y.get(); } Thread1 { Y.set(1); full(); r=X.get(); } exists 0:r=0 /\\ 1:r=0",
            "SS",
                "X.set(1); #; Y.set(1); } Thread1 { r=Y.get(); full(); s=X.get(); } exists 1:r=1 /\\ 1:s=0");
    for (MemoryModel model : List.of(MemoryModel.RMO, MemoryModel.JAVA)) {
      tests.forEach(
          (pair, rest) -> {
            String text =
                "Java t { 0:X=x; 0:Y=y; 1:X=x; 1:Y=y } Thread0 { "
                    + rest.replace("#", "Barriers." + barrier + "()");
            assertThat(answer(text, model).observation())
                .as("%s under %s", pair, model)
                .isEqualTo(ordered.contains(pair) ? "Never" : "Sometimes");
          });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "r = X.compareAndSet(5, 7);                              # 0:r=1 x=7",
        "r = X.compareAndSet(4, 7);                              # 0:r=0 x=5",
        "r = (int) X.getAndSet(1 + 2 * 3);                       # 0:r=5 x=7",
        "r = X.get() - -1 - 2147483647 - 8;                      # 0:r=2147483647 x=5",
        "if (!X.compareAndSet(5, 6)) r = 1; else r = 2;          # 0:r=2 x=6",
        "r = X.get() == 5 || X.compareAndSet(5, 0);              # 0:r=1 x=5",
        "r = X.get() > 4 && X.getAndBitwiseXorRelease(1) % 2 != 0; # 0:r=1 x=4"
      })
  void javaComputesAsJavaDoes(String statement, String state) {
    assertThat(states("Java t { x=5; 0:X=x } Thread0 { " + statement + " } locations [0:r; x]"))
        .isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "exists (0:EAX=1)                          # Ok Sometimes 0:EAX=0|0:EAX=1",
        "~exists (0:EAX=1)                         # No Sometimes 0:EAX=0|0:EAX=1",
        "forall ([x]=1)                            # Ok Always x=1",
        "forall (not (x=1) \\/ false)              # No Never x=1",
        "forall (0:EAX=1 => x=1) (* a (* nested *) comment *) # Ok Always 0:EAX=0 x=1|0:EAX=1 x=1",
        "locations [x;] exists (0:EAX=2)           # No Never 0:EAX=0 x=1|0:EAX=1 x=1",
        "filter (0:EAX=1) forall (0:EAX=1)         # Ok Always 0:EAX=1",
        "filter (0:EAX=1) exists (x=1)             # Ok Always x=1",
        "filter (0:EAX=2) exists (x=1)             # No Never"
      })
  void questionsAreAnsweredAsHerdDoes(String question, String expected) {
    String text = "X86 t {} P0|P1; MOV EAX,[x]|MOV [x],$1; " + question;
    Answer answer = answer(text, MemoryModel.SC);
    assertThat(String.join(" ", answer.verdict(), answer.observation(), states(text)).strip())
        .isEqualTo(expected);
  }

  private static String states(String text) {
    return answer(text, MemoryModel.TSO).states().keySet().stream()
        .map(State::toString)
        .collect(joining("|"));
  }

  static Answer answer(String text, MemoryModel model) {
    return LitmusRun.answer(
        LitmusParser.parse(text), model, new Deadline(Duration.ofMinutes(1)), true);
  }
}
