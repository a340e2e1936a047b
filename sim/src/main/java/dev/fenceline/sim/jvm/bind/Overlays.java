package dev.fenceline.sim.jvm.bind;

import dev.fenceline.sim.jvm.classes.ClassFile;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Lays the members of each {@link Overlay} over those of the JDK class that it names. */
public final class Overlays {
  /** A native method with this prefix stands for the one that the overlay replaces. */
  private static final String ORIGINAL = "original";

  /** Serialization finds these by reflection, which therefore shows them. */
  private static final Set<String> SERIAL_HOOKS = Set.of("writeObject", "readObject");

  private static final int VISIBILITY =
      Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE;
  private static final int APPEARANCE = VISIBILITY | Opcodes.ACC_VARARGS | Opcodes.ACC_FINAL;

  private static final ClassSource OURS = ClassSource.of(Overlay.class.getClassLoader());

  private final Map<String, Class<?>> byTarget = new HashMap<>();
  private final Map<String, String> renamed = new HashMap<>();

  Overlays() {}

  /** Adds the overlays among these classes and their nested ones. */
  public void add(Class<?>... hosts) {
    for (Class<?> host : hosts) {
      for (Class<?> member : host.getNestMembers()) {
        if (member.isAnnotationPresent(Overlay.class)) {
          String target = member.getAnnotation(Overlay.class).value().replace('.', '/');
          byTarget.put(target, member);
          renamed.put(Type.getInternalName(member), target);
        }
      }
    }
  }

  /** Reads a guest class, in which each overlay then goes by the name of its target. */
  Optional<ClassNode> readGuest(String name) {
    return ClassFiles.read(OURS, name)
        .map(
            node -> {
              ClassNode copy = new ClassNode();
              node.accept(new ClassRemapper(copy, new SimpleRemapper(Opcodes.ASM9, renamed)));
              return copy;
            });
  }

  private ClassNode read(Class<?> overlay) {
    ClassNode node = readGuest(Type.getInternalName(overlay)).orElseThrow();
    for (MethodNode method : node.methods) {
      Stream.ofNullable(method.invisibleAnnotations)
          .flatMap(List::stream)
          .filter(each -> each.desc.equals(Type.getDescriptor(Named.class)))
          .forEach(named -> method.name = (String) named.values.get(1));
    }
    return node;
  }

  /** Returns the names of the classes that this release must have. */
  Stream<String> expected() {
    return byTarget.entrySet().stream()
        .filter(each -> Binding.isExpected(read(each.getValue()).invisibleAnnotations))
        .map(Map.Entry::getKey);
  }

  boolean isModelled(String name) {
    Class<?> overlay = byTarget.get(name);
    return overlay != null && overlay.getAnnotation(Overlay.class).isModel();
  }

  /** Changes the node of a class that has just been read. */
  ClassFile applyTo(ClassFile file) {
    ClassNode original = file.node;
    Class<?> overlay = byTarget.get(original.name);
    if (overlay == null) {
      return file;
    }
    ClassNode guest = read(overlay);
    List<String> missing = Binding.missing(guest, original);
    if (!missing.isEmpty() && !Binding.isExpected(guest.invisibleAnnotations)) {
      return file; // it is for other releases
    }
    boolean replacesState = overlay.getAnnotation(Overlay.class).replacesState();
    if (replacesState) {
      original.methods.removeIf(method -> method.name.equals("<clinit>"));
    }
    Set<Object> overlaid = new HashSet<>();
    Set<Object> added = new HashSet<>();
    for (FieldNode field : guest.fields) {
      int index = original.fields.stream().map(old -> old.name).toList().indexOf(field.name);
      if (index < 0) {
        added.add(field);
        original.fields.add(field);
      } else {
        int looks = VISIBILITY | Opcodes.ACC_TRANSIENT;
        field.access = (field.access & ~looks) | (original.fields.set(index, field).access & looks);
      }
      overlaid.add(field);
    }
    for (MethodNode method : guest.methods) {
      if (!isPlaceholder(method)) {
        original.methods.stream()
            .filter(old -> old.name.equals(method.name) && old.desc.equals(method.desc))
            .findAny()
            .ifPresentOrElse(
                old -> replace(original, old, method, guest, added), () -> added.add(method));
        if (SERIAL_HOOKS.contains(method.name)) {
          added.remove(method);
        }
        original.methods.add(method);
        overlaid.add(method);
      }
    }
    return file.overlaidWith(overlaid, added, replacesState).lacking(missing);
  }

  /** The new method looks like the old, which stays only if the overlay has a name for it. */
  private static void replace(
      ClassNode owner, MethodNode old, MethodNode method, ClassNode guest, Set<Object> added) {
    method.access = (method.access & ~APPEARANCE) | (old.access & APPEARANCE);
    method.signature = old.signature;
    method.exceptions = old.exceptions;
    guest.methods.stream()
        .filter(
            alias ->
                alias.name.equalsIgnoreCase(ORIGINAL + old.name) && alias.desc.equals(old.desc))
        .findAny()
        .ifPresentOrElse(
            alias -> {
              old.name = alias.name;
              added.add(old);
            },
            () -> owner.methods.remove(old));
  }

  static String nameInTheJdk(MethodNode method) {
    int length = ORIGINAL.length();
    return isPlaceholder(method) && method.name.startsWith(ORIGINAL)
        ? Character.toLowerCase(method.name.charAt(length)) + method.name.substring(length + 1)
        : method.name;
  }

  /** Whether a method is one that its author wrote, for the JDK's class to have. */
  static boolean standsForAMember(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNTHETIC) == 0
        && !method.name.equals("<clinit>")
        && !(isPlaceholder(method) && (method.name + method.desc).equals("<init>()V"));
  }

  /** A native method stands for the JDK's own. So does a constructor that is not public. */
  private static boolean isPlaceholder(MethodNode method) {
    return (method.access & Opcodes.ACC_NATIVE) != 0
        || (method.name.equals("<init>") && (method.access & Opcodes.ACC_PUBLIC) == 0);
  }
}
