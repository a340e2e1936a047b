package dev.fenceline.sim.litmus.run;

import dev.fenceline.sim.litmus.LitmusTest;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The final values of the variables that a test shows. States sort by those values. */
public final class State implements Comparable<State> {
  private final LitmusTest test;
  private final long[] values;

  State(LitmusTest test, long[] values) {
    this.test = test;
    this.values = values;
  }

  @Override
  public int compareTo(State other) {
    return Arrays.compare(values, other.values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state && Arrays.equals(values, state.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** Returns, for example, {@code 0:EAX=0 x=1}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < values.length; i++) {
      text.add(test.question().shown().get(i) + "=" + test.memory().show(values[i]));
    }
    return text.toString();
  }
}
