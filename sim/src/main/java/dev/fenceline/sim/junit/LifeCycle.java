package dev.fenceline.sim.junit;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.Operand;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** All that JUnit does for one test, in JUnit's order, as if no other test ran. */
public final class LifeCycle {
  /** By name, since a release of JUnit that has no parameterized classes will do too. */
  private static final List<String> BEFORE_CLASS =
      List.of("BeforeAll", "BeforeParameterizedClassInvocation");

  private static final List<String> AFTER_CLASS =
      List.of("AfterParameterizedClassInvocation", "AfterAll");

  private static final Pattern INVOCATION = Pattern.compile("-invocation:#(\\d+)]");

  /** The test's instance, after those that enclose it. */
  private final List<Object> instances;

  private final Arguments arguments;
  private final List<LaunchStep> setUp = new ArrayList<>();
  private int created;

  private LifeCycle(List<Object> instances, Arguments arguments) {
    this.instances = instances;
    this.arguments = arguments;
  }

  public static MethodSubject of(ExtensionContext context, Arguments arguments) {
    Method test = context.getRequiredTestMethod();
    Launch launch =
        new LifeCycle(context.getRequiredTestInstances().getAllInstances(), arguments)
            .launch(test, context);
    return new MethodSubject(
        context.getRequiredTestClass().getName() + "." + test.getName() + invocationOf(context),
        launch);
  }

  /** Returns "[2]" for the second invocation of a template, and nothing for an ordinary test. */
  private static String invocationOf(ExtensionContext context) {
    return INVOCATION
        .matcher(context.getUniqueId())
        .results()
        .map(match -> "[" + match.group(1) + "]")
        .collect(joining());
  }

  private Launch launch(Method test, ExtensionContext context) {
    List<LaunchStep> before = new ArrayList<>();
    List<LaunchStep> afterEach = new ArrayList<>();
    List<LaunchStep> closes = new ArrayList<>();
    List<LaunchStep> afterAll = new ArrayList<>();
    for (int level = 0; level < instances.size(); level++) {
      setUp.addAll(Injections.intoStatics(instances.get(level).getClass()));
      if (isSharedByTests(instances.get(level), context)) {
        createUpTo(level, context);
      }
      setUp.addAll(calls(level, BEFORE_CLASS, HierarchyTraversalMode.TOP_DOWN));
      before.addAll(calls(level, List.of("BeforeEach"), HierarchyTraversalMode.TOP_DOWN));
      Class<?> type = instances.get(level).getClass();
      (isSharedByTests(instances.get(level), context) ? afterAll : closes)
          .addAll(0, autoCloses(type, level, false));
      afterAll.addAll(0, autoCloses(type, level, true));
      afterEach.addAll(0, calls(level, List.of("AfterEach"), HierarchyTraversalMode.BOTTOM_UP));
      afterAll.addAll(0, calls(level, AFTER_CLASS, HierarchyTraversalMode.BOTTOM_UP));
    }
    createUpTo(instances.size() - 1, context);
    before.add(callOf(test, instances.size() - 1));
    return new Launch(
        Launcher.JUNIT,
        setUp,
        before,
        Stream.of(afterEach, closes, afterAll).flatMap(List::stream).toList());
  }

  /** Only an instance that all tests share exists in the context of its class. */
  private static boolean isSharedByTests(Object instance, ExtensionContext context) {
    return Stream.iterate(
            context.getParent(), Optional::isPresent, each -> each.orElseThrow().getParent())
        .flatMap(each -> each.orElseThrow().getTestInstances().stream())
        .flatMap(all -> all.getAllInstances().stream())
        .anyMatch(each -> each == instance);
  }

  private void createUpTo(int level, ExtensionContext context) {
    for (; created <= level; created++) {
      Object instance = instances.get(created);
      Constructor<?> constructor = constructorOf(instance.getClass());
      int outers = MethodSubject.outerOf(instance.getClass()) == null ? 0 : 1;
      setUp.add(
          MethodSubject.creationOf(
              constructor, created, arguments.of(constructor, outers, instance)));
      setUp.addAll(Injections.into(instance, created, !isSharedByTests(instance, context)));
    }
  }

  /** JUnit insists on one, unless an extension makes the instances. */
  private static Constructor<?> constructorOf(Class<?> type) {
    List<Constructor<?>> declared =
        Stream.of(type.getDeclaredConstructors()).filter(each -> !each.isSynthetic()).toList();
    if (declared.size() > 1) {
      throw new IllegalArgumentException(
          type.getName()
              + " has several constructors, so a TestInstanceFactory makes it, and the simulator cannot tell how; leave it one");
    }
    return declared.get(0);
  }

  private static List<LaunchStep> autoCloses(Class<?> type, int level, boolean statics) {
    List<LaunchStep> steps = new ArrayList<>();
    for (Class<? extends Annotation> mark : annotationNamed("AutoClose", type).stream().toList()) {
      for (Field field :
          AnnotationSupport.findAnnotatedFields(
              type,
              mark,
              each -> Modifier.isStatic(each.getModifiers()) == statics,
              HierarchyTraversalMode.BOTTOM_UP)) {
        Annotation annotation = AnnotationSupport.findAnnotation(field, mark).orElseThrow();
        Object method =
            ReflectionSupport.invokeMethod(
                ReflectionSupport.findMethod(mark, "value").orElseThrow(), annotation);
        Handle getter =
            new Handle(
                statics ? Opcodes.H_GETSTATIC : Opcodes.H_GETFIELD,
                Type.getInternalName(field.getDeclaringClass()),
                field.getName(),
                Type.getDescriptor(field.getType()),
                false);
        Operand value =
            new Operand.Result(getter, statics ? List.of() : List.of(new Operand.Made(level)));
        steps.add(
            new LaunchStep.Invoke(
                Type.getInternalName(Launcher.class),
                "close(Ljava/lang/Object;Ljava/lang/String;)V",
                List.of(value, new Operand.Constant(method))));
      }
    }
    return steps;
  }

  private LaunchStep callOf(Method method, int level) {
    return MethodSubject.callOf(method, level, arguments.of(method, 0));
  }

  private List<LaunchStep> calls(int level, List<String> marks, HierarchyTraversalMode order) {
    Class<?> type = instances.get(level).getClass();
    return marks.stream()
        .flatMap(mark -> annotationNamed(mark, type).stream())
        .flatMap(mark -> AnnotationSupport.findAnnotatedMethods(type, mark, order).stream())
        .map(method -> callOf(method, level))
        .toList();
  }

  private static Optional<Class<? extends Annotation>> annotationNamed(String name, Class<?> test) {
    String place = name.contains("Parameterized") ? "params" : "api";
    try {
      return Optional.of(
          Class.forName("org.junit.jupiter." + place + "." + name, false, test.getClassLoader())
              .asSubclass(Annotation.class));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }
}
