package dev.fenceline.sim.jvm.heap;

import static dev.fenceline.sim.jvm.heap.VmFlags.roundUp;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Where HotSpot puts the fields of one class. Primitives go first, the widest ahead, and then
 * references; each takes the smallest hole that it fits, a superclass's too. {@code @Contended}
 * counts only in the JDK, and puts padding around a class or a group of its fields.
 */
final class Shape {
  private static final String CONTENDED = "Ljdk/internal/vm/annotation/Contended;";

  private final VmFlags flags;

  /** By class and name. */
  private final Map<String, Long> offsets = new HashMap<>();

  private final List<Hole> holes = new ArrayList<>();

  /** Of the last field. */
  private long end;

  private long size;
  private boolean endsWithReference;
  private boolean isPadded;

  private record Hole(long start, long end) {}

  /** Makes the shape of an object that has no fields. */
  Shape(VmFlags flags) {
    this.flags = flags;
    this.end = flags.headerBytes();
    this.size = roundUp(end, flags.alignment());
  }

  /** Returns the shape of a subclass. */
  Shape extendedBy(ClassNode type, boolean heedsContended) {
    Shape shape = new Shape(flags);
    shape.offsets.putAll(offsets);
    shape.holes.addAll(holes);
    shape.end = end;
    shape.endsWithReference = endsWithReference;
    shape.isPadded = isPadded;
    shape.add(type, heedsContended && flags.contendedPadding() > 0);
    return shape;
  }

  private void add(ClassNode type, boolean heedsContended) {
    List<FieldNode> ordinary = new ArrayList<>();
    Map<String, List<FieldNode>> groups = new LinkedHashMap<>();
    for (FieldNode field : type.fields) {
      if (!Modifier.isStatic(field.access)) {
        groupOf(field.visibleAnnotations, field.name)
            .filter(unused -> heedsContended)
            .map(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>()))
            .orElse(ordinary)
            .add(field);
      }
    }
    boolean isContended = heedsContended && groupOf(type.visibleAnnotations, "").isPresent();
    long fieldsEnd = end;
    boolean fillsHoles = !isContended && (!isPadded || offsets.isEmpty());
    end += (isPadded ? flags.contendedPadding() : 0) + (isContended ? flags.contendedPadding() : 0);
    // From release 25 on, references stay together, which suits the collector.
    place(type, ordinary, fillsHoles, endsWithReference && flags.release() >= 25);
    for (List<FieldNode> group : groups.values()) {
      end += flags.contendedPadding();
      place(type, group, false, false);
    }
    boolean hasPadding = isContended || !groups.isEmpty();
    size = roundUp(end + (hasPadding ? flags.contendedPadding() : 0), flags.alignment());
    end = ordinary.isEmpty() && groups.isEmpty() ? fieldsEnd : end;
    isPadded |= hasPadding;
  }

  /** A field that names no group is alone in one. */
  private static Optional<String> groupOf(
      @Nullable List<AnnotationNode> annotations, String field) {
    return Stream.ofNullable(annotations)
        .flatMap(List::stream)
        .filter(annotation -> annotation.desc.equals(CONTENDED))
        .findFirst()
        .map(
            mark ->
                mark.values == null || mark.values.get(1).equals("")
                    ? "field " + field
                    : "group " + mark.values.get(1));
  }

  private void place(
      ClassNode type, List<FieldNode> fields, boolean fillsHoles, boolean referencesFirst) {
    Comparator<Type> order =
        Comparator.<Type, Boolean>comparing(each -> Values.isReference(each) != referencesFirst)
            .thenComparingInt(each -> -flags.bytesOf(each));
    fields.stream()
        .sorted(Comparator.comparing(field -> Type.getType(field.desc), order))
        .forEach(
            field ->
                offsets.put(
                    type.name + "." + field.name, roomFor(Type.getType(field.desc), fillsHoles)));
  }

  private long roomFor(Type field, boolean fillsHoles) {
    int bytes = flags.bytesOf(field);
    Hole room =
        holes.stream()
            .filter(hole -> fillsHoles && roundUp(hole.start, bytes) + bytes <= hole.end)
            .min(
                Comparator.<Hole>comparingLong(hole -> hole.end - hole.start)
                    .thenComparingLong(hole -> -hole.start))
            .orElseGet(() -> new Hole(end, roundUp(end, bytes) + bytes));
    long offset = roundUp(room.start, bytes);
    if (!holes.remove(room)) {
      end = room.end;
      endsWithReference = Values.isReference(field);
    }
    Stream.of(new Hole(room.start, offset), new Hole(offset + bytes, room.end))
        .filter(rest -> rest.start < rest.end)
        .forEach(holes::add);
    return offset;
  }

  /** Returns null for a field that the class file lacks. */
  @Nullable Long offsetOf(String owner, String field) {
    return offsets.get(owner + "." + field);
  }

  long size() {
    return size;
  }
}
