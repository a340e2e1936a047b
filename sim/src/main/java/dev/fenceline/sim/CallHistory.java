package dev.fenceline.sim;

import dev.fenceline.sim.history.Transcript;
import java.util.List;
import java.util.stream.IntStream;

/** What the operations of one execution returned, and which were over before which began. */
public final class CallHistory {
  private final List<Call> calls;

  /** One operation. */
  public static final class Call {
    private final Transcript transcript;
    private final int number;

    private Call(Transcript transcript, int number) {
      this.transcript = transcript;
      this.number = number;
    }

    /** Returns the method's name. */
    public String name() {
      return transcript.operations().get(number).name();
    }

    /** Returns its arguments. */
    public List<Integer> arguments() {
      return transcript.operations().get(number).arguments();
    }

    /** Returns its result as text, or the simple name of what it threw. */
    public String result() {
      return transcript.results().get(number);
    }

    /**
     * Whether it comes first: in real time under {@link Model#SC}, and otherwise by happens-before.
     */
    public boolean precedes(Call other) {
      return transcript.precedes(number, other.number);
    }
  }

  CallHistory(Transcript transcript) {
    calls =
        IntStream.range(0, transcript.results().size())
            .mapToObj(number -> new Call(transcript, number))
            .toList();
  }

  /** Returns the operations in the order in which the scenario lists them. */
  public List<Call> calls() {
    return calls;
  }
}
