package dev.fenceline.sim.audit;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import java.util.List;

/**
 * An instruction that asks for more than a plain access.
 *
 * @param owner an internal name
 * @param signature the method's name and descriptor
 * @param index counts the method's instructions
 * @param what the call or the field, for people
 * @param weaker each thing that is one step weaker: a {@link Mode}, a {@link Fence} or {@link
 *     #NO_FENCE}
 */
public record Ordering(
    String owner, String signature, int index, int line, String what, List<Object> weaker) {
  static final Object NO_FENCE = "no fence";

  /**
   * A fence's weaker half costs little less than it, so the step from a one-way fence is to none.
   */
  static List<Object> below(Fence fence) {
    return fence == Fence.FULL ? List.of(Fence.ACQUIRE, Fence.RELEASE) : List.of(NO_FENCE);
  }

  /** An update stays atomic, so it is never plain. */
  static List<Object> below(Mode mode, boolean loads, boolean stores) {
    return switch (mode) {
      case VOLATILE ->
          loads && stores
              ? List.of(Mode.ACQUIRE, Mode.RELEASE)
              : List.of(loads ? Mode.ACQUIRE : Mode.RELEASE);
      case ACQUIRE, RELEASE -> List.of(Mode.OPAQUE);
      case OPAQUE -> loads && stores ? List.of() : List.of(Mode.PLAIN);
      case PLAIN -> List.of();
    };
  }

  public String className() {
    return owner.replace('/', '.');
  }

  public String method() {
    return signature.substring(0, signature.indexOf('('));
  }
}
