package dev.fenceline.bench.released;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fenceline.bench.report.Report;
import dev.fenceline.bench.soak.Soak;
import dev.fenceline.sim.cli.Main;
import dev.fenceline.sim.machine.Blueprint;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * All that a program may rely on, a fact to a line. A compatible change only adds lines, and one
 * that could break a program takes a line away.
 */
final class Surface {
  private static final String EXPORTED = "dev\\.fenceline\\.(core|atomic|queue|striped|sim)";

  private final SortedSet<String> facts = new TreeSet<>();

  private Surface() {}

  static SortedSet<String> current() {
    Surface surface = new Surface();
    for (JavaClass shipped :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fenceline")) {
      if (shipped.getPackageName().matches(EXPORTED) && isVisible(shipped.reflect())) {
        surface.addClass(shipped.reflect());
      }
    }
    for (Class<?> program : List.of(Main.class, Report.class, Soak.class)) {
      surface.addCommand(program.getName(), new CommandLine(program));
    }
    for (Blueprint.Setting setting : Blueprint.Setting.values()) {
      surface.facts.add(Main.class.getName() + " --set " + setting);
    }
    return surface.facts;
  }

  static Collection<String> of(Class<?> type) {
    Surface surface = new Surface();
    surface.addClass(type);
    return surface.facts;
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private void addClass(Class<?> type) {
    String name = type.getName();
    boolean isOpen = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    facts.add(name + (type.isInterface() ? " is an interface" : " is a class"));
    if (isOpen) {
      facts.add(name + " can be extended, given " + abstractMethods(type));
    }
    addSupertypes(name, type);
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor) && !Modifier.isAbstract(type.getModifiers())) {
        addMember(name, constructor, "new" + signature(constructor));
      }
    }
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (owner.getName().startsWith("dev.fenceline")) {
        addMembers(name, owner, isOpen);
        Stream.of(owner.getInterfaces())
            .filter(each -> each.getName().startsWith("dev.fenceline"))
            .forEach(each -> addMembers(name, each, isOpen));
      }
    }
  }

  private void addMembers(String name, Class<?> owner, boolean isOpen) {
    for (Field field : owner.getDeclaredFields()) {
      if (isVisible(field)) {
        addMember(name, field, field.getName() + ": " + nameOf(field.getGenericType()));
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (isVisible(method)) {
        String call = method.getName() + signature(method);
        addMember(name, method, call + ": " + nameOf(method.getGenericReturnType()));
        if (isOpen && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
          facts.add(name + " lets a subclass override " + call);
        }
      }
    }
  }

  private void addMember(String name, Member member, String text) {
    int access = member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
    facts.add(name + " has " + Modifier.toString(access) + " " + text);
  }

  private void addSupertypes(String name, Class<?> type) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(
            supertype -> {
              if (isVisible(supertype) && supertype != Object.class) {
                facts.add(name + " is a " + supertype.getName());
              }
              addSupertypes(name, supertype);
            });
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(each -> Modifier.isAbstract(each.getModifiers()) && each.getDefaultValue() == null)
        .map(Method::getName)
        .sorted()
        .toList();
  }

  private static String signature(Executable member) {
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + names(member.getGenericParameterTypes())
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Surface::nameOf).collect(joining(", "));
  }

  private static String nameOf(Type type) {
    return type.getTypeName().replace("java.lang.", "");
  }

  private void addCommand(String name, CommandLine command) {
    List<String> required =
        command.getCommandSpec().options().stream()
            .filter(OptionSpec::required)
            .map(OptionSpec::longestName)
            .toList();
    facts.add(name + " runs, given " + required);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        facts.add(name + " " + flag + " takes " + option.arity());
        if (option.completionCandidates() != null) {
          option
              .completionCandidates()
              .forEach(
                  value -> facts.add(name + " " + flag + " " + value.toLowerCase(Locale.ROOT)));
        }
      }
    }
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(each -> facts.add(name + " argument " + each.index() + " takes " + each.arity()));
    command.getSubcommands().forEach((word, sub) -> addCommand(name + " " + word, sub));
  }
}
