package dev.fenceline.sim.jvm.classes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A parsed class, which is never changed again and so can serve many checks at once. */
public final class ClassFile {
  /** Whose code a class is. */
  public enum Provenance {
    /** The JDK's, or a test framework's. */
    PLATFORM,
    /** The JDK's, and it may count on more than Java promises. */
    TRUSTED,
    USER,
    /** The simulator's own, which traces do not show. */
    HIDDEN
  }

  public final ClassNode node;
  final Provenance provenance;

  /** The members that an overlay put in. */
  final Set<Object> overlaid;

  /** Those of them that the JDK's class lacks, and that reflection does not show. */
  final Set<Object> added;

  /** Whether the JDK's own fields have been left unset. */
  final boolean replacesState;

  /** What a stand-in expects of the JDK's class, and does not find. */
  public final List<String> missing;

  /** By the name of a method. */
  final Map<String, Idling> idlings;

  private final Map<MethodNode, Code> decoded = new ConcurrentHashMap<>();

  private ClassFile(
      ClassNode node,
      Provenance provenance,
      Set<Object> overlaid,
      Set<Object> added,
      boolean replacesState,
      List<String> missing,
      Map<String, Idling> idlings) {
    this.idlings = idlings;
    this.missing = missing;
    this.added = added;
    this.node = node;
    this.provenance = provenance;
    this.overlaid = overlaid;
    this.replacesState = replacesState;
  }

  public ClassFile(ClassNode node, Provenance provenance) {
    this(node, provenance, Set.of(), Set.of(), false, List.of(), Map.of());
  }

  public ClassFile overlaidWith(Set<Object> members, Set<Object> newMembers, boolean replaces) {
    return new ClassFile(node, provenance, members, newMembers, replaces, missing, idlings);
  }

  /** Whether an overlay's method stands in for one of the JDK's. */
  public boolean isReplaced(MethodNode method) {
    return overlaid.contains(method) && !added.contains(method);
  }

  public ClassFile idlingIn(Map<String, Idling> methods) {
    return new ClassFile(node, provenance, overlaid, added, replacesState, missing, methods);
  }

  public ClassFile lacking(List<String> members) {
    List<String> all = Stream.concat(missing.stream(), members.stream()).toList();
    return new ClassFile(node, provenance, overlaid, added, replacesState, all, idlings);
  }

  static ClassNode parse(String name, byte[] bytes) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
    } catch (RuntimeException e) {
      String cause =
          e instanceof IllegalArgumentException && e.getMessage() != null
              ? e.getMessage()
              : "it is damaged";
      throw new BadClassException("cannot read class " + name.replace('/', '.') + ": " + cause, e);
    }
    if (!name.equals(node.name)) {
      throw new BadClassException(
          "bad class path: " + name + ".class holds " + node.name.replace('/', '.'), null);
    }
    return node;
  }

  public Code code(MethodNode method) {
    return decoded.computeIfAbsent(method, Code::new);
  }
}
