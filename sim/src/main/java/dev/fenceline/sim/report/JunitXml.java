package dev.fenceline.sim.report;

import dev.fenceline.sim.check.Failure;
import dev.fenceline.sim.check.Verdict;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Verdicts in the XML that CI servers read: a case for each test and model. Only a pass is green.
 */
public final class JunitXml {
  private final List<Case> cases = new ArrayList<>();

  /** {@code element} is empty for a pass. */
  private record Case(
      String test, String name, Duration time, String element, String message, String text) {}

  public void add(String test, Verdict verdict, Duration time, String howToReplay) {
    Failure failure = verdict.failure();
    String name = verdict.model();
    if (failure != null) {
      cases.add(
          new Case(
              test,
              name,
              time,
              "failure",
              failure.description().get(0),
              CheckText.failure(verdict, howToReplay)));
    } else {
      String element = verdict.status() == Verdict.Status.PASSED ? "" : "error";
      cases.add(
          new Case(test, name, time, element, verdict.status() + ": " + verdict.search(), ""));
    }
  }

  /** Adds a test that could not be run at all. */
  public void addError(String test, String message) {
    cases.add(new Case(test, "load", Duration.ZERO, "error", message, ""));
  }

  public void write(Writer out) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "fenceline-sim");
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      xml.writeAttribute("failures", count("failure"));
      xml.writeAttribute("errors", count("error"));
      for (Case each : cases) {
        xml.writeCharacters("\n");
        write(xml, each);
      }
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void write(XMLStreamWriter xml, Case each) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", Text.inert(each.test));
    xml.writeAttribute("name", each.name);
    xml.writeAttribute("time", BigDecimal.valueOf(each.time.toMillis(), 3).toPlainString());
    if (!each.element.isEmpty()) {
      xml.writeStartElement(each.element);
      xml.writeAttribute("message", Text.inert(each.message));
      xml.writeCharacters(each.text);
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private String count(String element) {
    return Long.toString(cases.stream().filter(each -> each.element.equals(element)).count());
  }
}
