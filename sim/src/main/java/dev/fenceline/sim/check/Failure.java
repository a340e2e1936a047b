package dev.fenceline.sim.check;

import dev.fenceline.sim.explain.Witness;
import java.util.List;

/**
 * An execution that went wrong.
 *
 * @param description one line for the fault, and then any for its details
 * @param threads their names, by number
 * @param printed what it wrote to {@code System.out} and {@code System.err}
 */
public record Failure(
    List<String> description,
    Witness witness,
    List<String> threads,
    String printed,
    String token) {}
