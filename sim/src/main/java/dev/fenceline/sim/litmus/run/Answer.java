package dev.fenceline.sim.litmus.run;

import dev.fenceline.sim.explain.Witness;
import dev.fenceline.sim.litmus.Question;
import dev.fenceline.sim.machine.Film;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What a test does under one model.
 *
 * @param states each final state, with whether it satisfies the condition's body
 * @param cutShortBy the limit that ended the search early, if one did
 * @param example an execution that ends in a state asked about, if one does and it was wanted
 */
public record Answer(
    Question.Quantifier quantifier,
    SortedMap<State, Boolean> states,
    long executions,
    @Nullable String cutShortBy,
    @Nullable Example example) {
  private static final String INCOMPLETE = "incomplete";

  /**
   * A state that satisfies an {@code exists}, or breaks a {@code forall}, and how it comes about.
   */
  public record Example(State state, @Nullable Witness witness, @Nullable Film film) {}

  /** Returns herd's word for whether the condition holds, quantifier included. */
  public String verdict() {
    if (cutShortBy != null) {
      return INCOMPLETE;
    }
    boolean holds =
        switch (quantifier) {
          case EXISTS -> states.containsValue(true);
          case NOT_EXISTS -> !states.containsValue(true);
          case FORALL -> !states.containsValue(false);
        };
    return holds ? "Ok" : "No";
  }

  /** Returns herd's word for how often the condition's body is true. */
  public String observation() {
    if (cutShortBy != null) {
      return INCOMPLETE;
    }
    if (!states.containsValue(true)) {
      return "Never";
    }
    return states.containsValue(false) ? "Sometimes" : "Always";
  }
}
