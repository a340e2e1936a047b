package dev.fenceline.sim.jcstress;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The jcstress annotations on one class or method. */
record Annotations(List<AnnotationNode> all) {
  static final String PACKAGE = "org/openjdk/jcstress/annotations/";

  static Annotations on(ClassNode type) {
    return of(type.visibleAnnotations, type.invisibleAnnotations);
  }

  static Annotations on(MethodNode method) {
    return of(method.visibleAnnotations, method.invisibleAnnotations);
  }

  private static Annotations of(
      @Nullable List<AnnotationNode> visible, @Nullable List<AnnotationNode> invisible) {
    return new Annotations(
        Stream.of(visible, invisible).filter(Objects::nonNull).flatMap(List::stream).toList());
  }

  Optional<AnnotationNode> find(String name) {
    return all.stream().filter(each -> each.desc.equals("L" + PACKAGE + name + ";")).findFirst();
  }

  boolean has(String name) {
    return find(name).isPresent();
  }

  static Optional<Object> value(AnnotationNode annotation, String element) {
    List<Object> pairs = annotation.values == null ? List.of() : annotation.values;
    for (int i = 0; i < pairs.size(); i += 2) {
      if (pairs.get(i).equals(element)) {
        return Optional.of(pairs.get(i + 1));
      }
    }
    return Optional.empty();
  }

  /** Returns the elements of an array, or the name of an enum constant, or nothing. */
  static List<?> values(AnnotationNode annotation, String element) {
    return value(annotation, element)
        .map(value -> value instanceof String[] constant ? List.of(constant[1]) : (List<?>) value)
        .orElse(List.of());
  }
}
