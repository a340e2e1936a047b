package dev.fenceline.sim.jdk.reflect;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/**
 * Writes one class's annotations as a class file has them (JVMS 4.7.16), for the JDK to parse. The
 * class file's own bytes are gone by now, so they refer to a constant pool of their own.
 */
public final class RawAnnotations {
  private static final Map<Class<?>, Character> TAGS =
      Map.of(
          Byte.class,
          'B',
          Character.class,
          'C',
          Double.class,
          'D',
          Float.class,
          'F',
          Integer.class,
          'I',
          Long.class,
          'J',
          Short.class,
          'S',
          Boolean.class,
          'Z',
          String.class,
          's');

  private final List<Object> pool = new ArrayList<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Returns a string or a number. */
  public Object constant(int index) {
    return pool.get(index);
  }

  public byte @Nullable [] of(@Nullable List<? extends AnnotationNode> annotations) {
    return this.<List<? extends AnnotationNode>>written(annotations, this::writeAll);
  }

  public byte @Nullable [] ofParameters(MethodNode method) {
    return written(
        method.visibleParameterAnnotations,
        all -> {
          int count =
              method.visibleAnnotableParameterCount > 0
                  ? method.visibleAnnotableParameterCount
                  : all.length;
          out.write(count);
          for (int i = 0; i < count; i++) {
            writeAll(all[i] == null ? List.of() : all[i]);
          }
        });
  }

  public byte @Nullable [] ofDefault(MethodNode method) {
    return written(method.annotationDefault, this::writeValue);
  }

  private <T> byte @Nullable [] written(@Nullable T subject, Consumer<T> writer) {
    if (subject == null) {
      return null;
    }
    out.reset();
    writer.accept(subject);
    return out.toByteArray();
  }

  private void writeAll(List<? extends AnnotationNode> annotations) {
    writeShort(annotations.size());
    for (AnnotationNode annotation : annotations) {
      if (annotation instanceof TypeAnnotationNode onType) {
        writeTarget(onType.typeRef, onType.typePath);
      }
      write(annotation);
    }
  }

  private void writeTarget(int reference, @Nullable TypePath path) {
    int bytes =
        switch (reference >>> 24) {
          case TypeReference.FIELD, TypeReference.METHOD_RETURN, TypeReference.METHOD_RECEIVER -> 1;
          case TypeReference.CLASS_TYPE_PARAMETER,
              TypeReference.METHOD_TYPE_PARAMETER,
              TypeReference.METHOD_FORMAL_PARAMETER ->
              2;
          default -> 3;
        };
    for (int i = 0; i < bytes; i++) {
      out.write(reference >>> (24 - Byte.SIZE * i));
    }
    out.write(path == null ? 0 : path.getLength());
    for (int i = 0; path != null && i < path.getLength(); i++) {
      out.write(path.getStep(i));
      out.write(path.getStepArgument(i));
    }
  }

  private void write(AnnotationNode annotation) {
    List<Object> pairs = annotation.values == null ? List.of() : annotation.values;
    writeConstant(annotation.desc);
    writeShort(pairs.size() / 2);
    for (int i = 0; i < pairs.size(); i += 2) {
      writeConstant(pairs.get(i));
      writeValue(pairs.get(i + 1));
    }
  }

  private void writeValue(Object value) {
    if (value instanceof String[] enumConstant) {
      out.write('e');
      writeConstant(enumConstant[0]);
      writeConstant(enumConstant[1]);
    } else if (value instanceof Type type) {
      out.write('c');
      writeConstant(type.getDescriptor());
    } else if (value instanceof AnnotationNode nested) {
      out.write('@');
      write(nested);
    } else if (value instanceof List<?> elements) {
      out.write('[');
      writeShort(elements.size());
      elements.forEach(this::writeValue);
    } else if (value.getClass().isArray()) {
      writeValue(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    } else {
      out.write(requireNonNull(TAGS.get(value.getClass())));
      writeConstant(
          value instanceof Boolean flag
              ? (Object) (flag ? 1 : 0)
              : value instanceof Character letter ? (Object) (int) letter : value);
    }
  }

  private void writeConstant(Object constant) {
    if (!pool.contains(constant)) {
      pool.add(constant);
    }
    writeShort(pool.indexOf(constant));
  }

  private void writeShort(int value) {
    out.write(value >>> Byte.SIZE);
    out.write(value);
  }
}
