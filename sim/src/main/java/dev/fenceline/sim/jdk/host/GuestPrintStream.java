package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jdk.lang.LangNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * {@code System.out} and {@code System.err} print for a failure's report. They take no lock, as
 * Java promises none and a print must not hide a race. Any other stream is the JDK's.
 */
@Overlay("java.io.PrintStream")
@SuppressWarnings("UnusedMethod") // the JDK is the caller
final class GuestPrintStream {
  @Added private boolean isConsole;

  @Added
  static PrintStream console() {
    GuestPrintStream console = LangNatives.allocate(GuestPrintStream.class);
    console.isConsole = true;
    return (PrintStream) (Object) console;
  }

  native void originalWrite(String text);

  void write(String text) {
    if (isConsole) {
      HostNatives.print(text, false);
    } else {
      originalWrite(text);
    }
  }

  native void originalWrite(char[] text);

  void write(char[] text) {
    if (isConsole) {
      write(new String(text));
    } else {
      originalWrite(text);
    }
  }

  native void originalWriteln(String text);

  void writeln(String text) {
    if (isConsole) {
      write(text);
      newLine();
    } else {
      originalWriteln(text);
    }
  }

  native void originalWriteln(char[] text);

  void writeln(char[] text) {
    if (isConsole) {
      writeln(new String(text));
    } else {
      originalWriteln(text);
    }
  }

  native void originalNewLine();

  void newLine() {
    if (isConsole) {
      write("\n");
    } else {
      originalNewLine();
    }
  }

  native void originalWrite(int value);

  void write(int value) {
    if (isConsole) {
      write(new byte[] {(byte) value}, 0, 1);
    } else {
      originalWrite(value);
    }
  }

  native void originalWrite(byte[] bytes, int offset, int length);

  void write(byte[] bytes, int offset, int length) {
    if (isConsole) {
      HostNatives.print(new String(bytes, offset, length, StandardCharsets.ISO_8859_1), true);
    } else {
      originalWrite(bytes, offset, length);
    }
  }

  native void originalFlush();

  void flush() {
    if (!isConsole) {
      originalFlush();
    }
  }

  native GuestPrintStream originalFormat(String format, Object[] arguments);

  GuestPrintStream format(String format, Object[] arguments) {
    return isConsole
        ? format(Locale.getDefault(Locale.Category.FORMAT), format, arguments)
        : originalFormat(format, arguments);
  }

  native GuestPrintStream originalFormat(Locale locale, String format, Object[] arguments);

  GuestPrintStream format(Locale locale, String format, Object[] arguments) {
    if (!isConsole) {
      return originalFormat(locale, format, arguments);
    }
    write(String.format(locale, format, arguments));
    return this;
  }

  native void originalClose();

  void close() {
    if (!isConsole) {
      originalClose();
    }
  }

  @Releases(from = 21)
  native Charset originalCharset();

  @Releases(from = 21)
  Charset charset() {
    return isConsole ? StandardCharsets.UTF_8 : originalCharset();
  }
}
