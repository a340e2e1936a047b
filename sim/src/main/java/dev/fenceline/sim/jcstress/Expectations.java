package dev.fenceline.sim.jcstress;

import dev.fenceline.sim.jvm.classes.ClassFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** A test's {@code @Outcome}s. An exact id wins over a pattern, and a pattern over the default. */
public final class Expectations {
  private static final Expectation UNLISTED =
      new Expectation("", "UNLISTED", "No @Outcome matches it.");

  private final List<Expectation> listed = new ArrayList<>();

  /** One id of one {@code @Outcome}. An empty id is the default. */
  public record Expectation(String id, String expect, String description) {
    boolean isAcceptable() {
      return expect.startsWith("ACCEPTABLE");
    }

    private boolean matches(String outcome) {
      try {
        return Pattern.matches(id, outcome);
      } catch (PatternSyntaxException notAPattern) {
        return false;
      }
    }
  }

  Expectations(ClassNode test, ClassFiles files) {
    addFrom(test, files);
    Annotations.on(test)
        .find("JCStressMeta")
        .flatMap(meta -> Annotations.value(meta, "value"))
        .ifPresent(type -> addFrom(files.require(((Type) type).getInternalName()).node, files));
  }

  /** The annotation is inherited, so a class that has none gets its superclass's. */
  private void addFrom(ClassNode type, ClassFiles files) {
    Annotations annotations = Annotations.on(type);
    List<AnnotationNode> outcomes = new ArrayList<>(annotations.find("Outcome").stream().toList());
    annotations
        .find("Outcome$Outcomes")
        .ifPresent(
            many ->
                Annotations.values(many, "value")
                    .forEach(each -> outcomes.add((AnnotationNode) each)));
    for (AnnotationNode outcome : outcomes) {
      String expect = Annotations.values(outcome, "expect").get(0).toString();
      String description = Annotations.value(outcome, "desc").orElse("").toString();
      List<?> ids = Annotations.values(outcome, "id");
      (ids.isEmpty() ? List.of("") : ids)
          .forEach(id -> listed.add(new Expectation(id.toString(), expect, description)));
    }
    if (outcomes.isEmpty() && type.superName != null) {
      addFrom(files.require(type.superName).node, files);
    }
  }

  public Expectation of(String outcome) {
    return Stream.<Predicate<Expectation>>of(
            each -> each.id.equals(outcome),
            each -> each.matches(outcome),
            each -> each.id.isEmpty())
        .flatMap(rule -> listed.stream().filter(rule))
        .findFirst()
        .orElse(UNLISTED);
  }
}
