package dev.fenceline.sim.jvm.bind;

import dev.fenceline.sim.jvm.classes.ClassFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Verifies that the members which stand-ins name are in the running JDK. */
public final class Binding {
  private static final int RELEASE = Runtime.version().feature();

  private Binding() {}

  static boolean includesThisRelease(int from, int to) {
    return from <= RELEASE && RELEASE <= to;
  }

  /** Whether the JDK must have the class or the member that has these annotations. */
  static boolean isExpected(@Nullable List<AnnotationNode> annotations) {
    for (AnnotationNode each : annotations == null ? List.<AnnotationNode>of() : annotations) {
      if (each.desc.equals(Type.getDescriptor(Added.class))) {
        return false;
      } else if (each.desc.equals(Type.getDescriptor(Releases.class))) {
        return includesThisRelease(element(each, "from", 0), element(each, "to", RELEASE));
      }
    }
    return true;
  }

  private static int element(AnnotationNode annotation, String name, int otherwise) {
    int index = annotation.values == null ? -1 : annotation.values.indexOf(name);
    return index < 0 ? otherwise : (Integer) annotation.values.get(index + 1);
  }

  /** Returns what an overlay expects of a class and does not find. */
  static List<String> missing(ClassNode overlay, ClassNode target) {
    List<String> missing = new ArrayList<>();
    for (FieldNode field : overlay.fields) {
      if (isExpected(field.invisibleAnnotations) && !hasField(target, field.name)) {
        missing.add(field.name);
      }
    }
    for (MethodNode method : overlay.methods) {
      String signature = Overlays.nameInTheJdk(method) + method.desc;
      if (Overlays.standsForAMember(method)
          && isExpected(method.invisibleAnnotations)
          && !hasMethod(target, signature)) {
        missing.add(signature);
      }
    }
    return missing;
  }

  static boolean hasField(ClassNode type, String name) {
    return type.fields.stream().anyMatch(field -> field.name.equals(name))
        || supertypes(type).anyMatch(supertype -> hasField(supertype, name));
  }

  /** Takes a name, with or without a descriptor. */
  static boolean declares(ClassNode type, String method) {
    return type.methods.stream()
        .anyMatch(each -> method.equals(each.name) || method.equals(each.name + each.desc));
  }

  private static boolean hasMethod(ClassNode type, String signature) {
    return declares(type, signature)
        || (!signature.startsWith("<")
            && supertypes(type).anyMatch(supertype -> hasMethod(supertype, signature)));
  }

  private static Stream<ClassNode> supertypes(ClassNode type) {
    return Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
        .flatMap(name -> ClassFiles.asInTheJdk(name).stream());
  }
}
