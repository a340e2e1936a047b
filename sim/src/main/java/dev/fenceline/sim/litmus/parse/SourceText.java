package dev.fenceline.sim.litmus.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fenceline.sim.litmus.LitmusException;
import dev.fenceline.sim.litmus.Position;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns a file's bytes into text with {@code \n} line ends, however an editor saved it. */
public final class SourceText {
  private static final Position START = new Position(1, 1);

  private SourceText() {}

  /** Reads UTF-8, or UTF-16 in either byte order, with or without a byte-order mark. */
  public static String read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Limits.BYTES + 1);
    if (bytes.length > Limits.BYTES) {
      throw new LitmusException(START, "the file is larger than the limit of 1 MiB");
    }
    // Bytes that are not UTF-8 become U+FFFD, which is an error anywhere but in a comment.
    String text = new String(bytes, charsetOf(bytes));
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
