package dev.fenceline.bench.report;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Ratios as SVG, on a logarithmic axis, so that half as fast looks as large as twice as fast. */
final class Chart {
  private static final int LABELS = 290;
  private static final int OCTAVE = 70;
  private static final int LOWEST_OCTAVE = -2;
  private static final int HIGHEST_OCTAVE = 4;
  private static final int LINE = 18;
  private static final int TOP = 56;
  private static final Map<String, String> COLOURS =
      Map.of("win", "#1a6fb5", "tie", "#777", "loss", "#c8371e");

  private final XMLStreamWriter svg;

  private Chart(XMLStreamWriter svg) {
    this.svg = svg;
  }

  static String of(String title, List<Row> rows) {
    StringWriter text = new StringWriter();
    try {
      new Chart(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).draw(title, rows);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a string cannot refuse a write", e);
    }
    return text + "\n";
  }

  private void draw(String title, List<Row> rows) throws XMLStreamException {
    int right = x(Double.MAX_VALUE) + 14;
    int bottom = TOP + LINE * rows.size();
    start(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "width",
        right + 100,
        "height",
        bottom + 28,
        "font-family",
        "sans-serif",
        "font-size",
        12);
    shape("rect", "width", "100%", "height", "100%", "fill", "white");
    text(title, 10, 20, "start", "black");
    text("Bars are errors. A black tick is the target.", 10, bottom + 18, "start", "#555");
    for (int octave = LOWEST_OCTAVE; octave <= HIGHEST_OCTAVE; octave++) {
      double ratio = Math.scalb(1.0, octave);
      line(x(ratio), TOP - 8, x(ratio), bottom, octave == 0 ? "#555" : "#ddd");
      text(
          octave < 0 ? "1/" + (1 << -octave) : "" + (1 << octave),
          x(ratio),
          TOP - 14,
          "middle",
          "black");
    }
    for (int i = 0; i < rows.size(); i++) {
      draw(rows.get(i), TOP + LINE * i + LINE / 2, right);
    }
    svg.writeEndDocument();
    svg.flush();
  }

  private void draw(Row row, int y, int right) throws XMLStreamException {
    Estimate ratio = row.ratio();
    String colour = requireNonNull(COLOURS.get(row.result()));
    text(row.name(), LABELS - 14, y + 4, "end", "black");
    line(x(ratio.value() - ratio.error()), y, x(ratio.value() + ratio.error()), y, colour);
    shape("circle", "cx", x(ratio.value()), "cy", y, "r", 4, "fill", colour);
    if (row.target() > 0) {
      int target = x(row.target());
      line(target, y - 6, target, y + 6, "black");
    }
    text(
        String.format(Locale.ROOT, "%.2f %s", ratio.value(), row.result()),
        right,
        y + 4,
        "start",
        colour);
  }

  /** What lies off the axis is drawn at its end. */
  private static int x(double ratio) {
    double octave = ratio > 0 ? Math.log(ratio) / Math.log(2) : LOWEST_OCTAVE;
    double shown = Math.max(LOWEST_OCTAVE, Math.min(HIGHEST_OCTAVE, octave));
    return LABELS + (int) Math.round((shown - LOWEST_OCTAVE) * OCTAVE);
  }

  private void line(int x1, int y1, int x2, int y2, String colour) throws XMLStreamException {
    shape("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour, "stroke-width", 1.5);
  }

  private void text(String text, int x, int y, String anchor, String colour)
      throws XMLStreamException {
    start("text", "x", x, "y", y, "text-anchor", anchor, "fill", colour);
    svg.writeCharacters(text);
    svg.writeEndElement();
  }

  private void shape(String name, Object... attributes) throws XMLStreamException {
    start(name, attributes);
    svg.writeEndElement();
  }

  private void start(String name, Object... attributes) throws XMLStreamException {
    svg.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      svg.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
    }
  }
}
