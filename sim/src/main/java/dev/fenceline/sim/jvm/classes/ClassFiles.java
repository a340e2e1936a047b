package dev.fenceline.sim.jvm.classes;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** The classes of one program: the running JDK's, with our overlays, and then its own. */
public final class ClassFiles {
  private static final ClassSource JDK = ClassSource.of(ClassLoader.getPlatformClassLoader());
  private static final Map<String, Optional<ClassFile>> SHARED = new ConcurrentHashMap<>();
  private static final Map<String, ClassFile> UNMODELLED = new ConcurrentHashMap<>();
  private static final List<String> FRAMEWORKS =
      List.of(
          "org/junit/",
          "org/opentest4j/",
          "org/assertj/",
          "org/hamcrest/",
          "org/openjdk/jcstress/infra/");

  private final ClassSource source;
  private final Map<String, Optional<ClassFile>> own = new ConcurrentHashMap<>();

  public ClassFiles(ClassSource source) {
    this.source = source;
  }

  public @Nullable ClassFile find(String name) {
    return SHARED
        .computeIfAbsent(name, ClassFiles::readShared)
        .or(() -> own.computeIfAbsent(name, this::readOwn))
        .orElse(null);
  }

  /** The same as {@link #require}, but a class of the JDK's that has a model comes as it is. */
  ClassFile requireUnmodelled(String name) {
    return Overlays.isModelled(name)
        ? UNMODELLED.computeIfAbsent(
            name,
            unused -> new ClassFile(read(JDK, name).orElseThrow(), ClassFile.Provenance.PLATFORM))
        : require(name);
  }

  public ClassFile require(String name) {
    ClassFile file = find(name);
    if (file == null) {
      throw BadClassException.absent(name, true);
    }
    return file;
  }

  /** Returns the URL of each file with this path, in the JDK or on the class path. */
  List<String> locations(String path) {
    try {
      return source.locations(path).stream().map(Object::toString).toList();
    } catch (IOException e) {
      throw new BadClassException("cannot find " + path + ": " + e.getMessage(), e);
    }
  }

  /** Returns a class of the JDK's with no overlay. */
  public static Optional<ClassNode> asInTheJdk(String name) {
    return read(JDK, name);
  }

  static boolean isInTheJdk(String name) {
    return SHARED.computeIfAbsent(name, ClassFiles::readShared).isPresent();
  }

  private static Optional<ClassFile> readShared(String name) {
    if (Overlays.isGuest(name)) {
      return Optional.of(new ClassFile(Overlays.readGuest(name), ClassFile.Provenance.HIDDEN));
    }
    return read(JDK, name).map(Overlays::apply);
  }

  private Optional<ClassFile> readOwn(String name) {
    ClassFile.Provenance provenance =
        FRAMEWORKS.stream().anyMatch(name::startsWith)
            ? ClassFile.Provenance.PLATFORM
            : ClassFile.Provenance.USER;
    return read(source, name).map(node -> new ClassFile(node, provenance));
  }

  static Optional<ClassNode> read(ClassSource source, String name) {
    try {
      return Optional.ofNullable(source.bytes(name)).map(bytes -> ClassFile.parse(name, bytes));
    } catch (IOException e) {
      throw new BadClassException("cannot read class " + name + ": " + e.getMessage(), e);
    }
  }
}
