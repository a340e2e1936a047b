package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.event.Origin;
import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instruction, and the calls that led to it. */
public final class CallSite implements Origin {
  private static final int MOST_PLACES = 32;

  private final VmMethod method;
  private final int index;
  private final @Nullable CallSite caller;
  private final int wholeHash;

  CallSite(VmMethod method, int index, @Nullable CallSite caller) {
    this.method = method;
    this.index = index;
    this.caller = caller;
    this.wholeHash = 31 * (31 * (caller == null ? 0 : caller.wholeHash) + method.hash) + index;
  }

  public VmMethod method() {
    return method;
  }

  public int index() {
    return index;
  }

  public @Nullable CallSite caller() {
    return caller;
  }

  /**
   * Returns the class whose code made this call, looking past the simulator's and these classes'.
   */
  public VmClass asker(Predicate<VmClass> passesOn) {
    CallSite site = this;
    while (site.caller != null && (site.method.hidden || passesOn.test(site.method.owner))) {
      site = site.caller;
    }
    return site.method.owner;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // stacks share their outer calls
  public boolean equals(@Nullable Object other) {
    CallSite mine = this;
    CallSite theirs = other instanceof CallSite site ? site : null;
    while (mine != theirs
        && mine != null
        && theirs != null
        && mine.method == theirs.method
        && mine.index == theirs.index) {
      mine = mine.caller;
      theirs = theirs.caller;
    }
    return mine == theirs;
  }

  @Override
  public int hashCode() {
    return wholeHash;
  }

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
  public int hash(int depth) {
    return hash(method, index, depth == 1 || caller == null ? 0 : caller.hash(depth - 1));
  }

  static int hash(VmMethod method, int index, int outer) {
    return (int) Hashes.mix(method.hash, 31L * outer + index);
  }

  /** Returns the form that stack traces have, which consoles turn into a link. */
  public String asFrame() {
    return method + "(" + fileAndLine() + ")";
  }

  /** Returns the innermost frame of the user's own code, or else the innermost of all. */
  String userFrame() {
    return Stream.of(frameIn(VmClass::isUserClass), frameIn(type -> true))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(asFrame());
  }

  /** Returns the innermost frame of such a class, if there is one. */
  @Nullable String frameIn(Predicate<VmClass> wanted) {
    return visibleStack().stream()
        .filter(site -> wanted.test(site.method.owner))
        .findFirst()
        .map(CallSite::asFrame)
        .orElse(null);
  }

  @Override
  public Origin.@Nullable Call call() {
    CallSite entry = null;
    for (CallSite site = this; site != null; site = site.caller) {
      if (site.method.owner.isUserClass()) {
        return entry == null
            ? null
            : new Origin.Call(
                entry.method.owner.simpleName().replaceFirst("^Guest", ""),
                entry.method.isConstructor() ? "new" : entry.method.node.name,
                site);
      }
      entry = site.method.owner.isGenerated() ? entry : site;
    }
    return null;
  }

  @Override
  public @Nullable CallSite userStep() {
    CallSite site = this;
    while (site != null && !site.method.owner.isUserClass()) {
      site = site.caller;
    }
    return site;
  }

  @Override
  public String userLine() {
    return visibleStack().stream()
        .filter(site -> site.method.owner.isUserClass())
        .findFirst()
        .map(CallSite::fileAndLine)
        .orElse("");
  }

  @Override
  public List<Origin.Place> places() {
    return visibleStack().stream()
        .filter(site -> site.method.owner.isUserClass() && site.line() > 0)
        .limit(MOST_PLACES)
        .map(CallSite::place)
        .toList();
  }

  private Origin.Place place() {
    String owner = method.owner.name;
    return new Origin.Place(
        owner.substring(0, owner.lastIndexOf('/') + 1) + method.sourceFile(), line());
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
