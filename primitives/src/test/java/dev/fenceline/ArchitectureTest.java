package dev.fenceline;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.errorprone.annotations.ThreadSafe;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SHIPPED =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.fenceline");

  private static Stream<JavaMethodCall> varHandleCalls(String namePattern) {
    return SHIPPED.stream()
        .flatMap(type -> type.getMethodCallsFromSelf().stream())
        .filter(
            call ->
                call.getTargetOwner().isEquivalentTo(VarHandle.class)
                    && call.getName().matches(namePattern));
  }

  @Test
  void onlyBarriersCallsAFenceAndEachCallsTheWeakestThatServes() {
    assertThat(
            varHandleCalls(".*Fence")
                .map(
                    call ->
                        call.getOriginOwner().getSimpleName()
                            + "."
                            + call.getOrigin().getName()
                            + " "
                            + call.getName()))
        .containsExactlyInAnyOrder(
            "Barriers.loadLoad loadLoadFence",
            "Barriers.storeStore storeStoreFence",
            "Barriers.loadStore acquireFence",
            "Barriers.storeLoad fullFence",
            "Barriers.acquire acquireFence",
            "Barriers.release releaseFence",
            "Barriers.full fullFence");
  }

  @Test
  void acquiringLoadsAndReleasingStoresGoThroughBarriers() {
    assertThat(varHandleCalls("getOpaque|setOpaque")).isNotEmpty();
    assertThat(varHandleCalls("getAcquire|setRelease")).isEmpty();
  }

  @Test
  void nothingUsesUnsafeOrWrapsTheJdksPrimitives() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(sun|jdk)\\..*|java\\.util\\.concurrent\\.(?!locks\\.LockSupport|BlockingQueue|TimeUnit"
                + "|ForkJoinPool|ForkJoinWorkerThread|RejectedExecutionException"
                + "|locks\\.(ReadWriteLock|Lock|Condition|ReentrantLock)$).*")
        .check(SHIPPED);
  }

  @Test
  void onlyTheReadWriteLockBuildsOnTheJdksLock() {
    noClasses()
        .that()
        .haveNameNotMatching(".*(striped\\.lock\\..*|StripedReadWriteLock)")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Lock.class)
        .check(SHIPPED);
  }

  @Test
  void packagesDependOneWay() {
    slices().matching("dev.fenceline.(**)").should().beFreeOfCycles().check(SHIPPED);
  }

  @Test
  void theQueueAlgorithmsDoNotKnowEachOther() {
    slices()
        .matching("dev.fenceline.queue.(*)")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(alwaysTrue(), resideInAPackage("..common"))
        .check(SHIPPED);
  }

  @Test
  void onlyOnePackageParks() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.fenceline.waiting")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(LockSupport.class)
        .check(SHIPPED);
  }

  @Test
  void anIgnoredCasResultIsFlagged() {
    methods()
        .that()
        .arePublic()
        .and()
        .haveNameMatching("(compareAnd|weakCompareAnd|attempt|try(?!Advance)|validate).*")
        .and()
        .haveNameNotMatching("tryLock") // which Lock declares
        .should()
        .beAnnotatedWith(CheckReturnValue.class)
        .check(SHIPPED);
  }

  @Test
  void everyPrimitiveIsDeclaredThreadSafe() {
    classes()
        .that()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .and()
        .resideInAnyPackage("..atomic", "..queue", "..striped")
        .should()
        .beAnnotatedWith(ThreadSafe.class)
        .check(SHIPPED);
  }
}
