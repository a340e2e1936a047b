package dev.fenceline.sim.litmus;

import java.util.Comparator;

/**
 * Something whose final value a test looks at.
 *
 * @param thread negative for a location
 * @param slot the register's number, or the location's address
 */
public record Variable(int thread, String name, long slot) {
  /** Registers by thread and name, then locations by name, as herd lists them. */
  public static final Comparator<Variable> ORDER =
      Comparator.comparing(Variable::isLocation)
          .thenComparingInt(Variable::thread)
          .thenComparing(Variable::name);

  public boolean isLocation() {
    return thread < 0;
  }

  @Override
  public String toString() {
    return isLocation() ? name : thread + ":" + name;
  }
}
