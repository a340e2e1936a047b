package dev.fenceline.sim.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files that a run leaves. */
public final class OutputFiles {
  private OutputFiles() {}

  /** What a file is to hold. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** The file is touched only once its content is complete. */
  public static void write(Path file, Content content) throws IOException {
    StringWriter text = new StringWriter();
    content.writeTo(text);
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new IOException(
          "cannot write " + file + ": " + e.getClass().getSimpleName() + ": " + e.getMessage(), e);
    }
  }
}
