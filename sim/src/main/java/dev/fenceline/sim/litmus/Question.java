package dev.fenceline.sim.litmus;

import java.util.List;

/**
 * What a test asks about its final states.
 *
 * @param variables what {@code filter} and {@code body} have for registers
 * @param shown those variables that make up a state, in order
 * @param filter executions for which this is zero are ignored
 * @param text the condition, as written
 */
public record Question(
    List<Variable> variables,
    List<Variable> shown,
    Expression filter,
    Quantifier quantifier,
    Expression body,
    String text) {
  /** How many of the final states must satisfy the body. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }
}
