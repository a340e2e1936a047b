package dev.fenceline.sim.jvm.heap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.sim.Javac;
import dev.fenceline.sim.Quietly;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.vm.VM;

/** JOL, which asks the running JVM, is the oracle. */
class ShapeTest {
  private static final VmFlags FLAGS = VmFlags.ofThisJvm();
  private static final List<Class<?>> TYPES =
      List.of(
          boolean.class,
          byte.class,
          char.class,
          short.class,
          int.class,
          float.class,
          long.class,
          double.class,
          Object.class);

  @BeforeAll
  static void useNoAgent() {
    Stream.of("skipDynamicAttach", "skipHotspotSAAttach", "magicFieldOffset")
        .forEach(option -> System.setProperty("jol." + option, "true"));
    Quietly.get(VM::current);
  }

  private static Shape shapeOf(Class<?> type) throws IOException {
    if (type == null) {
      return new Shape(FLAGS);
    }
    ClassNode node = new ClassNode();
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      new ClassReader(in).accept(node, ClassReader.SKIP_CODE);
    }
    return shapeOf(type.getSuperclass()).extendedBy(node, type.getClassLoader() == null);
  }

  private static void compare(Class<?> type) throws IOException {
    Shape shape = shapeOf(type);
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          assertThat(shape.offsetOf(Type.getInternalName(owner), field.getName()))
              .as("%s in %s", field, type)
              .isEqualTo(VM.current().fieldOffset(field));
        }
      }
    }
  }

  @Test
  void randomHierarchiesLieAsOnThisJvm(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder source = new StringBuilder("public class Shapes {");
    for (int number = 0; number < 400; number++) {
      source.append(
          "static class C%d %s {"
              .formatted(number, number % 5 == 0 ? "" : "extends C" + (number - 1)));
      for (int field = random.nextInt(6); field > 0; field--) {
        source.append(
            "%s f%d;".formatted(TYPES.get(random.nextInt(TYPES.size())).getName(), field));
      }
      source.append("}");
    }
    Class<?>[] types = Javac.compile(folder, 17, "Shapes", source + "}").getDeclaredClasses();
    assertThat(types).hasSize(400);
    for (Class<?> type : types) {
      compare(type);
      assertThat(shapeOf(type).size())
          .as("%s", type)
          .isEqualTo(ClassLayout.parseClass(type).instanceSize());
    }
  }

  @SuppressWarnings("UnusedVariable")
  static final class AfterPadding extends ForkJoinPool {
    byte small;
    long large;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.util.concurrent.atomic.Striped64$Cell",
        "java.util.concurrent.ForkJoinPool$WorkQueue",
        "java.util.concurrent.SubmissionPublisher$BufferedSubscription",
        "java.util.concurrent.ConcurrentHashMap",
        "dev.fenceline.sim.jvm.heap.ShapeTest$AfterPadding"
      })
  void soDoTheJdksPaddedClasses(Class<?> type) throws IOException {
    compare(type);
  }

  @Test
  void aPaddedClassHasPaddingAtItsEndToo() throws Exception {
    Class<?> cell = Class.forName("java.util.concurrent.atomic.Striped64$Cell");
    long value = VM.current().fieldOffset(cell.getDeclaredField("value"));
    assertThat(shapeOf(cell).size()).isEqualTo(value + Long.BYTES + FLAGS.contendedPadding());
  }

  @Test
  void soDoElements() {
    for (Class<?> type : TYPES) {
      assertThat(FLAGS.offsetOfElement(Type.getType(type), 3))
          .as("%s", type)
          .isEqualTo(
              VM.current().arrayBaseOffset(type.getName())
                  + 3L * VM.current().arrayIndexScale(type.getName()));
    }
  }
}
