package dev.fenceline.sim.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the source files of a program. */
public final class Sources {
  public static final Sources NONE = new Sources(List.of());

  private static final List<String> LAYOUT =
      List.of("src/main/java", "src/test/java", "src/main/kotlin", "src/test/kotlin");

  private final List<Path> roots;
  private final Map<String, List<String>> files = new ConcurrentHashMap<>();

  private Sources(List<Path> roots) {
    this.roots = roots.stream().map(root -> root.toAbsolutePath().normalize()).distinct().toList();
  }

  /** Takes folders, written as a class path is, and throws if one is missing. */
  public static Sources in(String sourcePath) throws IOException {
    List<Path> roots = elementsOf(sourcePath).toList();
    for (Path root : roots) {
      if (!Files.isDirectory(root)) {
        throw new IOException("bad source path: '" + root + "' is no folder");
      }
    }
    return new Sources(roots);
  }

  /**
   * Looks in the Maven modules that built this class path, the working folder, and the modules
   * beside them.
   */
  public static Sources beside(String classPath) {
    Stream<Path> builders = elementsOf(classPath.replace("*", "")).flatMap(Sources::moduleOf);
    List<Path> modules = Stream.concat(builders, Stream.of(Path.of("").toAbsolutePath())).toList();
    return new Sources(
        Stream.concat(modules.stream(), modules.stream().flatMap(Sources::siblingsOf))
            .flatMap(module -> LAYOUT.stream().map(module::resolve))
            .toList());
  }

  private static Stream<Path> elementsOf(String path) {
    return Stream.of(path.split(Pattern.quote(File.pathSeparator), -1))
        .filter(element -> !element.isEmpty())
        .map(Path::of);
  }

  private static Stream<Path> moduleOf(Path output) {
    return Stream.iterate(output.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
        .filter(folder -> folder.endsWith("target"))
        .limit(1)
        .map(target -> target.resolve("..").normalize());
  }

  private static Stream<Path> siblingsOf(Path module) {
    File parent = module.resolve("..").normalize().toFile();
    File[] siblings =
        new File(parent, "pom.xml").isFile() ? parent.listFiles(File::isDirectory) : null;
    return Stream.ofNullable(siblings).flatMap(Stream::of).sorted().map(File::toPath);
  }

  /** Returns the lines of a file, or none if it cannot be found. */
  List<String> linesOf(String file) {
    return files.computeIfAbsent(file, this::read);
  }

  /** The name comes from a class file, and so may point anywhere. */
  private List<String> read(String file) {
    for (Path root : roots) {
      try {
        Path path = root.resolve(file).normalize();
        if (path.startsWith(root) && Files.isRegularFile(path)) {
          return new String(Files.readAllBytes(path), UTF_8).lines().toList();
        }
      } catch (IOException | InvalidPathException unreadable) {
        return List.of();
      }
    }
    return List.of();
  }
}
