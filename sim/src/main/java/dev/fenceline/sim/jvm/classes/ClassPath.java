package dev.fenceline.sim.jvm.classes;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Folders and jars, written as for {@code java -cp}. */
public final class ClassPath implements ClassSource, Closeable {
  private static final String SUFFIX = ".class";

  /** By path, in the order of the class path. */
  private final Map<String, List<Entry>> entries = new TreeMap<>();

  private final List<JarFile> jars = new ArrayList<>();

  /** A file in a folder, or else in a jar. */
  private record Entry(Path file, @Nullable JarFile jar, String name) {
    InputStream open() throws IOException {
      return jar == null ? Files.newInputStream(file) : jar.getInputStream(jar.getEntry(name));
    }

    URL location() throws IOException {
      String outer = file.toAbsolutePath().normalize().toFile().toURI().toString();
      try {
        String inner = new URI(null, null, "/" + name, null).toASCIIString();
        return new URI(jar == null ? outer : "jar:" + outer + "!" + inner).toURL();
      } catch (URISyntaxException e) {
        throw new IOException(e);
      }
    }
  }

  private ClassPath() {}

  /** Opens a class path, or throws an exception that names the element that is wrong. */
  public static ClassPath open(String elements) throws IOException {
    ClassPath path = new ClassPath();
    for (String element : elements.split(Pattern.quote(File.pathSeparator), -1)) {
      try {
        path.add(element);
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        path.close();
        throw new IOException("bad class path: '" + element + "': " + e.getMessage(), e);
      }
    }
    if (path.names().isEmpty()) {
      path.close();
      throw new IOException("bad class path: there is no class file in '" + elements + "'");
    }
    return path;
  }

  private void add(String element) throws IOException {
    boolean wildcard = element.equals("*") || element.endsWith("/*") || element.endsWith("\\*");
    Path path = Path.of(wildcard ? element.substring(0, element.length() - 1) : element);
    if (element.isEmpty()) {
      return; // as a trailing separator leaves
    } else if (!Files.exists(path)) {
      throw new IOException("no such file or folder");
    } else if (wildcard) {
      for (Path jar : filesIn(path, 1, ".jar")) {
        addJar(jar);
      }
    } else if (Files.isDirectory(path)) {
      for (Path file : filesIn(path, Integer.MAX_VALUE, "")) {
        String name = path.relativize(file).toString().replace(File.separatorChar, '/');
        add(name, new Entry(file, null, name));
      }
    } else {
      addJar(path);
    }
  }

  private void add(String name, Entry entry) {
    entries.computeIfAbsent(name, unused -> new ArrayList<>()).add(entry);
  }

  private static List<Path> filesIn(Path folder, int depth, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(suffix))
          .sorted()
          .toList();
    }
  }

  private void addJar(Path path) throws IOException {
    JarFile jar;
    try {
      jar = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version());
    } catch (IOException e) {
      throw new IOException("neither a folder nor a jar (" + e.getMessage() + ")", e);
    }
    jars.add(jar);
    for (JarEntry entry : jar.versionedStream().toList()) {
      add(entry.getName(), new Entry(path, jar, entry.getRealName()));
    }
  }

  /** Returns the internal names of all classes, sorted. */
  public Set<String> names() {
    return entries.keySet().stream()
        .filter(file -> file.endsWith(SUFFIX))
        .map(file -> file.substring(0, file.length() - SUFFIX.length()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public byte @Nullable [] resource(String path) throws IOException {
    List<Entry> found = entries.get(path);
    if (found == null) {
      return null;
    }
    try (InputStream in = found.get(0).open()) {
      return in.readAllBytes();
    }
  }

  @Override
  public List<URL> locations(String path) throws IOException {
    List<URL> locations = new ArrayList<>();
    for (Entry entry : entries.getOrDefault(path, List.of())) {
      locations.add(entry.location());
    }
    return locations;
  }

  @Override
  public void close() throws IOException {
    for (JarFile jar : jars) {
      jar.close();
    }
  }
}
