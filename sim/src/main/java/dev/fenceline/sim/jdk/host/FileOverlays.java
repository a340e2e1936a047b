package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program may read the real JVM's files. Whatever would change one ends in a native method. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class FileOverlays {
  private FileOverlays() {}

  @Overlay("java.io.File")
  static final class GuestFile {
    native String getPath();

    public boolean exists() {
      return HostNatives.fileExists(getPath());
    }

    public boolean isDirectory() {
      return HostNatives.isDirectory(getPath());
    }

    public boolean isFile() {
      return HostNatives.isFile(getPath());
    }

    public boolean canRead() {
      return HostNatives.canRead(getPath());
    }

    public boolean canWrite() {
      return HostNatives.canWrite(getPath());
    }

    public String getCanonicalPath() {
      return HostNatives.canonicalPath(getPath());
    }

    private String @Nullable [] normalizedList() {
      return isDirectory() ? HostNatives.list(getPath()) : null;
    }

    public long length() {
      return HostNatives.fileLength(getPath());
    }

    public long lastModified() {
      return HostNatives.lastModified(getPath());
    }
  }

  @Overlay(value = "java.io.FileInputStream", replacesState = true)
  static final class GuestFileStream {
    @Added private final ByteArrayInputStream content;
    @Added private boolean isClosed;

    public GuestFileStream(File file) throws FileNotFoundException {
      byte[] found = HostNatives.content(file.getPath());
      if (found == null) {
        throw new FileNotFoundException(file.getPath());
      }
      content = new ByteArrayInputStream(found);
    }

    public int read() throws IOException {
      return open().read();
    }

    public int read(byte[] into) throws IOException {
      return read(into, 0, into.length);
    }

    public int read(byte[] into, int offset, int length) throws IOException {
      return length == 0 ? 0 : open().read(into, offset, length);
    }

    public byte[] readAllBytes() throws IOException {
      return open().readAllBytes();
    }

    public byte[] readNBytes(int length) throws IOException {
      return open().readNBytes(length);
    }

    public long skip(long count) throws IOException {
      return open().skip(count);
    }

    public int available() throws IOException {
      return open().available();
    }

    @Added
    private ByteArrayInputStream open() throws IOException {
      if (isClosed) {
        throw new IOException("Stream Closed");
      }
      return content;
    }

    public void close() {
      isClosed = true;
    }
  }

  @Overlay("sun.nio.fs.UnixPath")
  static final class GuestPath {
    public Path toRealPath(LinkOption[] options) throws NoSuchFileException {
      if (!HostNatives.fileExists(toString())) {
        throw new NoSuchFileException(toString());
      }
      return Path.of(HostNatives.canonicalPath(toString()));
    }
  }

  @Overlay("sun.nio.fs.UnixFileSystemProvider")
  static final class GuestFileSystemProvider {
    public DirectoryStream<Path> newDirectoryStream(
        Path folder, DirectoryStream.Filter<Path> filter) throws IOException {
      if (!HostNatives.fileExists(folder.toString())) {
        throw new NoSuchFileException(folder.toString());
      } else if (!HostNatives.isDirectory(folder.toString())) {
        throw new NotDirectoryException(folder.toString());
      }
      List<Path> accepted = new ArrayList<>();
      for (String name : HostNatives.list(folder.toString())) {
        if (filter.accept(folder.resolve(name))) {
          accepted.add(folder.resolve(name));
        }
      }
      return new Listing(accepted.iterator());
    }
  }

  private record Listing(Iterator<Path> iterator) implements DirectoryStream<Path> {
    @Override
    public void close() {}
  }

  @Overlay("java.nio.file.Files")
  static final class GuestFiles {
    static boolean exists(Path path, LinkOption[] options) {
      return path.toFile().exists();
    }

    static boolean notExists(Path path, LinkOption[] options) {
      return !exists(path, options);
    }

    static boolean isDirectory(Path path, LinkOption[] options) {
      return path.toFile().isDirectory();
    }

    static boolean isRegularFile(Path path, LinkOption[] options) {
      return path.toFile().isFile();
    }

    static boolean isReadable(Path path) {
      return path.toFile().canRead();
    }

    static InputStream newInputStream(Path path, OpenOption[] options) throws IOException {
      return new ByteArrayInputStream(contentOf(path));
    }

    static byte[] readAllBytes(Path path) throws IOException {
      return contentOf(path).clone();
    }

    @Added
    private static byte[] contentOf(Path path) throws IOException {
      byte[] found = HostNatives.content(path.toFile().getPath());
      if (found == null) {
        throw path.toFile().isDirectory()
            ? new IOException("Is a directory")
            : new NoSuchFileException(path.toString());
      }
      return found;
    }
  }
}
