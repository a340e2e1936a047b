package dev.fenceline.sim.jcstress;

import dev.fenceline.sim.jvm.classes.ClassFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * A test's {@code @Outcome}s. An exact id wins over a pattern, and the first pattern over the last
 * default.
 */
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
    Annotations.on(test)
        .find("JCStressMeta")
        .flatMap(meta -> Annotations.value(meta, "value"))
        .ifPresent(type -> addFrom(files.require(((Type) type).getInternalName()).node, files));
    addFrom(test, files);
  }

  /** A class that lacks the annotation gets its superclass's. */
  private static Optional<AnnotationNode> inherited(String name, ClassNode type, ClassFiles files) {
    return Annotations.on(type)
        .find(name)
        .or(
            () ->
                type.superName == null
                    ? Optional.empty()
                    : inherited(name, files.require(type.superName).node, files));
  }

  /** A list of outcomes and a single one are two annotations, and each is inherited by itself. */
  private void addFrom(ClassNode type, ClassFiles files) {
    List<AnnotationNode> outcomes = new ArrayList<>();
    inherited("Outcome$Outcomes", type, files)
        .ifPresent(
            many ->
                Annotations.values(many, "value")
                    .forEach(each -> outcomes.add((AnnotationNode) each)));
    inherited("Outcome", type, files).ifPresent(outcomes::add);
    for (AnnotationNode outcome : outcomes) {
      String expect = Annotations.values(outcome, "expect").get(0).toString();
      String description = Annotations.value(outcome, "desc").orElse("").toString();
      List<?> ids = Annotations.values(outcome, "id");
      (ids.isEmpty() ? List.of("") : ids)
          .forEach(id -> listed.add(new Expectation(id.toString(), expect, description)));
    }
  }

  public Expectation of(String outcome) {
    return Stream.<Predicate<Expectation>>of(
            each -> each.id.equals(outcome), each -> each.matches(outcome))
        .flatMap(rule -> listed.stream().filter(rule))
        .findFirst()
        .or(() -> listed.stream().filter(each -> each.id.isEmpty()).reduce((first, last) -> last))
        .orElse(UNLISTED);
  }
}
