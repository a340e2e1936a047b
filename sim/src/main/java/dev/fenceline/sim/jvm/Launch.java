package dev.fenceline.sim.jvm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a test starts.
 *
 * @param plan one of the constants in {@link Launcher}
 * @param constructors of the objects to create first, each as {@code owner.<init>(descriptor)}. The
 *     last object is the result, if the plan has one.
 * @param methods each as {@code owner.name(descriptor)}; arguments are chosen by type
 */
public record Launch(
    int plan, List<String> constructors, List<String> methods, @Nullable Freeze freeze) {
  /** One thread stops for good once it has made so many shared stores. */
  public record Freeze(int thread, int stores) {}

  public Launch(int plan, List<String> constructors, List<String> methods) {
    this(plan, constructors, methods, null);
  }
}
