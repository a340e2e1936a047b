package dev.fenceline.sim.report;

import java.util.Locale;

/** Keeps what users wrote from being taken for layout or for a terminal's commands. */
public final class Text {
  private Text() {}

  /** Spells out tabs, line ends and other control characters as Java escapes. */
  public static String inert(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\t' -> safe.append("\\t");
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        default -> safe.append(isControl(c) ? "\\u%04x".formatted((int) c) : c);
      }
    }
    return safe.toString();
  }

  private static boolean isControl(char c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || c >= 0xFFFE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  /** Returns, for example, "1 file" or "1,200 files". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
