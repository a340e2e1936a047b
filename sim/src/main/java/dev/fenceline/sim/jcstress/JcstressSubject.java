package dev.fenceline.sim.jcstress;

import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class marked {@code @JCStressTest}. */
public final class JcstressSubject implements Subject {
  private static final String THREAD = "java/lang/Thread";

  private final ClassNode type;
  private final ClassFiles files;
  private final boolean terminates;
  private final Launch launch;
  public final Expectations expectations;

  /**
   * Reads a test.
   *
   * @throws BadClassException if it is no valid test, or needs a class that cannot be read
   */
  public JcstressSubject(String internalName, ClassFiles files) {
    this.files = files;
    this.type = files.require(internalName).node;
    this.terminates =
        Annotations.on(type).find("JCStressTest").stream()
            .anyMatch(test -> Annotations.values(test, "value").contains("Termination"));
    this.expectations = new Expectations(type, files);
    this.launch = plan();
  }

  /** Returns the internal names of the tests among the chosen classes. */
  public static List<String> find(ClassPath path, ClassFiles files, Predicate<String> isChosen)
      throws IOException {
    List<String> tests = new ArrayList<>();
    for (String name : path.names()) {
      byte[] bytes = isChosen.test(name) ? path.bytes(name) : null;
      // A look at the bytes spares parsing the thousands of other classes in a fat jar.
      if (bytes != null
          && new String(bytes, StandardCharsets.ISO_8859_1)
              .contains(Annotations.PACKAGE + "JCStressTest;")
          && Annotations.on(files.require(name).node).has("JCStressTest")) {
        tests.add(name);
      }
    }
    return tests;
  }

  private Launch plan() {
    List<MethodNode> actors = marked("Actor");
    List<MethodNode> last = marked(terminates ? "Signal" : "Arbiter");
    if (terminates ? actors.size() != 1 || last.size() != 1 : actors.isEmpty() || last.size() > 1) {
      throw invalid(
          terminates
              ? "needs one @Actor and one @Signal"
              : "needs an @Actor, and at most one @Arbiter");
    }
    List<MethodNode> methods = Stream.concat(actors.stream(), last.stream()).toList();
    Set<String> objects = new LinkedHashSet<>(List.of(type.name));
    methods.stream()
        .flatMap(method -> Stream.of(Type.getArgumentTypes(method.desc)))
        .forEach(parameter -> objects.add(objectFor(parameter)));
    objects.remove(THREAD);
    if (!terminates) {
      List<String> results =
          objects.stream()
              .filter(name -> Annotations.on(files.require(name).node).has("Result"))
              .toList();
      if (results.size() != 1) {
        throw invalid(
            "needs one class marked @Result among its parameters, and has " + results.size());
      }
      objects.remove(results.get(0));
      objects.add(results.get(0));
    }
    List<String> types = List.copyOf(objects);
    return new Launch(
        terminates ? Launcher.TERMINATION : Launcher.ACTORS,
        types.stream().map(name -> creationOf(types.indexOf(name), name)).toList(),
        List.of(),
        actors.stream()
            .map(actor -> new Launch.Actor(actor.name, List.of(callOf(actor, types))))
            .toList(),
        last.stream().map(method -> callOf(method, types)).toList(),
        false);
  }

  /** The launcher puts the actor's thread after the objects. */
  private LaunchStep callOf(MethodNode method, List<String> types) {
    Stream<String> receiver =
        (method.access & Opcodes.ACC_STATIC) == 0 ? Stream.of(type.name) : Stream.empty();
    List<Integer> objects =
        Stream.concat(receiver, Stream.of(Type.getArgumentTypes(method.desc)).map(this::objectFor))
            .map(name -> name.equals(THREAD) ? types.size() : types.indexOf(name))
            .toList();
    return new LaunchStep.Invoke(
        type.name,
        method.name + method.desc,
        objects.stream().<Operand>map(Operand.Made::new).toList());
  }

  private String objectFor(Type parameter) {
    if (parameter.getSort() != Type.OBJECT) {
      throw invalid("has a parameter of type " + parameter.getClassName());
    }
    return parameter.getInternalName();
  }

  private LaunchStep creationOf(int number, String name) {
    if (files.require(name).node.methods.stream()
        .noneMatch(method -> (method.name + method.desc).equals("<init>()V"))) {
      throw invalid("needs a constructor without parameters in " + name.replace('/', '.'));
    }
    return new LaunchStep.Create(number, name);
  }

  private List<MethodNode> marked(String annotation) {
    return type.methods.stream()
        .filter(
            method ->
                Annotations.on(method).has(annotation) && (method.access & Opcodes.ACC_BRIDGE) == 0)
        .toList();
  }

  private BadClassException invalid(String fault) {
    return new BadClassException("the jcstress test " + name() + " " + fault, null);
  }

  @Override
  public String name() {
    return type.name.replace('/', '.');
  }

  @Override
  public Launch launch() {
    return launch;
  }

  @Override
  public @Nullable String objectionTo(String outcome) {
    Expectations.Expectation expectation = expectations.of(outcome);
    return expectation.isAcceptable()
        ? null
        : "%s outcome %s. %s"
            .formatted(
                expectation.expect().toLowerCase(Locale.ROOT), outcome, expectation.description())
            .strip();
  }

  /** An exception in the signal is an error too. */
  @Override
  public String outcomeOf(List<String> recorded) {
    if (!terminates) {
      return Subject.super.outcomeOf(recorded);
    }
    return recorded.contains(Launcher.ERROR) ? Launcher.ERROR : Launcher.TERMINATED;
  }

  @Override
  public @Nullable String outcomeOfStall() {
    return terminates ? "STALE" : null;
  }
}
