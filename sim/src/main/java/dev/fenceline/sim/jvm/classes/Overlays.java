package dev.fenceline.sim.jvm.classes;

import dev.fenceline.sim.jvm.guest.Overlay;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Lays the members of each {@link Overlay} over those of the JDK class that it names. */
final class Overlays {
  /** A native method with this prefix stands for the one that the overlay replaces. */
  private static final String ORIGINAL = "original";

  private static final int APPEARANCE =
      Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE | Opcodes.ACC_VARARGS;

  private static final ClassSource OURS = ClassSource.of(Overlay.class.getClassLoader());

  private static final Map<String, Class<?>> BY_TARGET = new HashMap<>();
  private static final Map<String, String> RENAMED = new HashMap<>();

  static {
    for (Class<?> overlay : Overlay.Index.all()) {
      String target = overlay.getAnnotation(Overlay.class).value().replace('.', '/');
      BY_TARGET.put(target, overlay);
      RENAMED.put(Type.getInternalName(overlay), target);
    }
  }

  private Overlays() {}

  static boolean isGuest(String name) {
    return name.startsWith(ClassTable.GUEST_PACKAGE);
  }

  /** Reads a guest class, in which each overlay then goes by the name of its target. */
  static ClassNode readGuest(String name) {
    ClassNode renamed = new ClassNode();
    ClassFiles.read(OURS, name)
        .orElseThrow()
        .accept(new ClassRemapper(renamed, new SimpleRemapper(Opcodes.ASM9, RENAMED)));
    return renamed;
  }

  static boolean isModelled(String name) {
    Class<?> overlay = BY_TARGET.get(name);
    return overlay != null && overlay.getAnnotation(Overlay.class).isModel();
  }

  static ClassFile apply(ClassNode original) {
    Class<?> overlay = BY_TARGET.get(original.name);
    if (overlay == null) {
      return new ClassFile(original, ClassFile.Provenance.PLATFORM);
    }
    boolean replacesState = overlay.getAnnotation(Overlay.class).replacesState();
    if (replacesState) {
      original.methods.removeIf(method -> method.name.equals("<clinit>"));
    }
    ClassNode guest = readGuest(Type.getInternalName(overlay));
    Set<Object> overlaid = new HashSet<>();
    Set<Object> added = new HashSet<>();
    for (FieldNode field : guest.fields) {
      if (!original.fields.removeIf(old -> old.name.equals(field.name))) {
        added.add(field);
      }
      original.fields.add(field);
      overlaid.add(field);
    }
    for (MethodNode method : guest.methods) {
      if (!isPlaceholder(method)) {
        original.methods.stream()
            .filter(old -> old.name.equals(method.name) && old.desc.equals(method.desc))
            .findAny()
            .ifPresentOrElse(
                old -> replace(original, old, method, guest, added), () -> added.add(method));
        original.methods.add(method);
        overlaid.add(method);
      }
    }
    return new ClassFile(original, ClassFile.Provenance.PLATFORM, overlaid, added, replacesState);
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

  /** A native method stands for the JDK's own. So does a constructor that is not public. */
  private static boolean isPlaceholder(MethodNode method) {
    return (method.access & Opcodes.ACC_NATIVE) != 0
        || (method.name.equals("<init>") && (method.access & Opcodes.ACC_PUBLIC) == 0);
  }
}
