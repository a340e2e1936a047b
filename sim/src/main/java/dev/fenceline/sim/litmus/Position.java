package dev.fenceline.sim.litmus;

/** A place in a litmus file. Both numbers start at one. */
public record Position(int line, int column) {
  @Override
  public String toString() {
    return "line " + line;
  }
}
