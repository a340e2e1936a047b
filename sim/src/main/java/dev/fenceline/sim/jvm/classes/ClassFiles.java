package dev.fenceline.sim.jvm.classes;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** The classes of one program: the running JDK's, with our overlays, and then its own. */
public final class ClassFiles {
  private static final ClassSource JDK = ClassSource.of(ClassLoader.getPlatformClassLoader());
  private static final List<String> FRAMEWORKS =
      List.of(
          "org/junit/",
          "org/opentest4j/",
          "org/assertj/",
          "org/hamcrest/",
          "org/openjdk/jcstress/infra/");

  final Platform platform;
  private final ClassSource source;
  private final Map<String, Optional<ClassFile>> own = new ConcurrentHashMap<>();

  private final Consumer<VmMethod> onLink;

  public ClassFiles(Platform platform, ClassSource source) {
    this(platform, source, method -> {});
  }

  /** {@code onLink} hears of each method that the program is about to call for the first time. */
  public ClassFiles(Platform platform, ClassSource source, Consumer<VmMethod> onLink) {
    this.platform = platform;
    this.source = source;
    this.onLink = onLink;
  }

  public void noteLinked(VmMethod method) {
    onLink.accept(method);
  }

  public @Nullable ClassFile find(String name) {
    return find(name, true);
  }

  private @Nullable ClassFile find(String name, boolean models) {
    ClassFile shared = platform.find(name, models);
    return shared != null ? shared : own.computeIfAbsent(name, this::readOwn).orElse(null);
  }

  public ClassFile require(String name) {
    return require(name, true);
  }

  /** Without {@code models}, a class of the JDK's that has one comes as it is. */
  ClassFile require(String name, boolean models) {
    ClassFile file = find(name, models);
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

  private Optional<ClassFile> readOwn(String name) {
    ClassFile.Provenance provenance =
        FRAMEWORKS.stream().anyMatch(name::startsWith)
            ? ClassFile.Provenance.PLATFORM
            : ClassFile.Provenance.USER;
    return read(source, name).map(node -> new ClassFile(node, provenance));
  }

  public static Optional<ClassNode> read(ClassSource source, String name) {
    try {
      return Optional.ofNullable(source.bytes(name)).map(bytes -> ClassFile.parse(name, bytes));
    } catch (IOException e) {
      throw new BadClassException("cannot read class " + name + ": " + e.getMessage(), e);
    }
  }
}
