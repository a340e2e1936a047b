package dev.fenceline.sim.cli;

import dev.fenceline.sim.litmus.parse.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A litmus test to read.
 *
 * @param name as the user gave it
 * @param path null for one of the examples
 */
record LitmusFile(String name, @Nullable Path path) {
  /** Returns the file, the example, or all {@code .litmus} files below the folder of this name. */
  static List<LitmusFile> find(String name) throws IOException {
    Path path = Path.of(name);
    if (!name.isEmpty() && Files.isDirectory(path)) {
      return below(path);
    }
    if (!name.isEmpty() && Files.exists(path)) {
      return List.of(new LitmusFile(name, path));
    }
    if (Examples.NAMES.contains(name)) {
      return List.of(new LitmusFile(name, null));
    }
    throw new IOException("no such file, folder or example (--examples lists those)");
  }

  private static List<LitmusFile> below(Path folder) throws IOException {
    List<LitmusFile> files = new ArrayList<>();
    Files.walkFileTree(
        folder,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!attributes.isOther()
                && file.toString().toLowerCase(Locale.ROOT).endsWith(".litmus")) {
              files.add(new LitmusFile(file.toString(), file));
            }
            return FileVisitResult.CONTINUE;
          }

          /** What cannot be listed is reported when it cannot be read. A loop hides nothing. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException)) {
              files.add(new LitmusFile(file.toString(), file));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    if (files.isEmpty()) {
      throw new IOException("there is no .litmus file in this folder");
    }
    files.sort(Comparator.comparing(LitmusFile::name));
    return files;
  }

  String read() throws IOException {
    try (InputStream in = path == null ? Examples.open(name) : Files.newInputStream(path)) {
      return SourceText.read(in);
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied", e);
    } catch (NoSuchFileException e) {
      throw new IOException("no such file", e);
    }
  }
}
