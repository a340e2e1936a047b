package dev.fenceline.sim;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Role;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SIM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fenceline.sim");

  private static final String[] FRONT_ENDS = {
    "..sim.litmus", "..sim.litmus.parse", "..sim.jvm..", "..sim.jdk.."
  };
  private static final String[] BACK_ENDS = {
    "..sim.explore", "..sim.model", "..sim.graph", "..sim.machine"
  };

  @Test
  void arrowsGoOneWay() {
    slices()
        .matching("dev.fenceline.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("..sim.jdk.*"), resideInAPackage("..sim.jdk.*")) // as in the JDK
        .check(SIM);
  }

  @Test
  void theJvmKnowsNothingOfTheModelOfTheJdk() {
    noClasses()
        .that()
        .resideInAPackage("..sim.jvm.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..sim.jdk..")
        .check(SIM);
  }

  @Test
  void eachPackageOfTheJvmUsesOnlyThoseBeforeIt() {
    List<String> order =
        Stream.of(
                ".classes",
                ".shortcuts",
                ".heap",
                ".interpreter",
                ".memory",
                ".threads",
                ".loops",
                ".bind",
                "")
            .map(name -> "dev.fenceline.sim.jvm" + name)
            .toList();
    classes()
        .that()
        .resideInAPackage("..sim.jvm..")
        .should()
        .resideInAnyPackage(order.toArray(String[]::new))
        .check(SIM);
    for (int i = 0; i < order.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(order.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
          .check(SIM);
    }
  }

  /** A clone shares whatever its fields refer to, so a new mutable one needs a copy of its own. */
  @Test
  void aThreadsCloneSharesNothingMutable() {
    Set<Class<?>> immutable =
        Set.of(
            IndexSet.class,
            Role.class,
            VmClass.class,
            VmMethod.class,
            CallSite.class,
            HeapObject.class,
            List.class);
    Function<Class<?>, Stream<String>> mutableFields =
        type ->
            Stream.of(type.getDeclaredFields())
                .filter(
                    field -> !field.getType().isPrimitive() && !immutable.contains(field.getType()))
                .map(Field::getName);
    assertThat(mutableFields.apply(VmThread.class))
        .containsExactlyInAnyOrder("frame", "own", "pending");
    // Instructions are their method's: linking rewrites them alike for every thread.
    assertThat(mutableFields.apply(Frame.class))
        .containsExactlyInAnyOrder("caller", "values", "taints", "instructions");
  }

  @Test
  void frontAndBackEndsMeetOnlyAtTheSeam() {
    noClasses()
        .that()
        .resideInAnyPackage(FRONT_ENDS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(BACK_ENDS)
        .check(SIM);
    noClasses()
        .that()
        .resideInAnyPackage(BACK_ENDS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(FRONT_ENDS)
        .check(SIM);
  }
}
