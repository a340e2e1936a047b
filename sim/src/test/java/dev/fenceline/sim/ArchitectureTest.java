package dev.fenceline.sim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SIM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fenceline.sim");

  private static final String[] FRONT_ENDS = {"..sim.litmus", "..sim.litmus.parse", "..sim.jvm.."};
  private static final String[] BACK_ENDS = {
    "..sim.explore", "..sim.model", "..sim.graph", "..sim.machine"
  };

  @Test
  void arrowsGoOneWay() {
    slices().matching("dev.fenceline.(**)").should().beFreeOfCycles().check(SIM);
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
