package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instruction, and the calls that led to it. */
public record CallSite(VmMethod method, int index, @Nullable CallSite caller) {
  public int line() {
    return method.code().lines[index];
  }

  /** Returns this and its callers, innermost first, without the simulator's own code. */
  public List<CallSite> visibleStack() {
    return Stream.iterate(this, Objects::nonNull, CallSite::caller)
        .filter(site -> !site.method.hidden)
        .toList();
  }

  /** Identifies the innermost {@code depth} frames. */
  int hash(int depth) {
    int outer = depth == 1 || caller == null ? 0 : caller.hash(depth - 1);
    return (int) Hashes.mix(method.hash, 31L * outer + index);
  }

  /** Returns the form that stack traces have, which consoles turn into a link. */
  public String asFrame() {
    return method + "(" + fileAndLine() + ")";
  }

  /** Returns the innermost frame of the user's own code, or else the innermost of all. */
  String userFrame() {
    List<CallSite> stack = visibleStack();
    return stack.stream()
        .filter(site -> site.method.owner.isUserClass())
        .findFirst()
        .orElse(stack.isEmpty() ? this : stack.get(0))
        .asFrame();
  }

  private String fileAndLine() {
    return method.sourceFile() + (line() > 0 ? ":" + line() : "");
  }

  /** Returns the line that did it and, if that is in another file, the user's line that asked. */
  @Override
  public String toString() {
    List<CallSite> stack = visibleStack();
    if (stack.isEmpty()) {
      return "";
    }
    CallSite inner = stack.get(0);
    return inner.fileAndLine()
        + stack.stream()
            .filter(site -> site.method.owner.isUserClass())
            .filter(site -> !site.method.sourceFile().equals(inner.method.sourceFile()))
            .findFirst()
            .map(site -> " from " + site.fileAndLine())
            .orElse("");
  }
}
