package dev.fenceline.sim.jdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.bind.Overlay;
import dev.fenceline.sim.jvm.bind.Releases;
import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.classes.Upcall;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

/** Each stand-in names what the running JDK has. CI runs this on every release that we support. */
class BindingTest {
  private static final StandIns STAND_INS = JdkModel.STAND_INS;

  @Test
  void everyClassAndMemberIsThere() {
    assertThat(STAND_INS.unbound()).isEmpty();
  }

  @Test
  void everyUpcallHasAMethod() {
    ClassTable classes = classesOf(STAND_INS);
    assertThat(Upcall.values()).allMatch(upcall -> classes.method(upcall).isStatic());
  }

  @Test
  void everyNativeOfTheGuestHasAnIntrinsic() {
    ClassTable classes = classesOf(STAND_INS);
    assertThat(
            new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackagesOf(JdkModel.class)
                    .stream()
                    .filter(type -> !type.isAnnotatedWith(Overlay.class))
                    .flatMap(type -> type.getMethods().stream())
                    .filter(method -> method.getModifiers().contains(JavaModifier.NATIVE))
                    .map(method -> classes.guest(method.getOwner().reflect(), method.getName())))
        .isNotEmpty()
        .allMatch(method -> STAND_INS.intrinsics.find(method) != null);
  }

  @Overlay("java.util.BitSet")
  @SuppressWarnings({"UnusedVariable", "UnusedMethod"})
  static final class Misfit {
    private long[] words;
    private int noSuchField;

    @Added private int addedField;

    native void flip(long wrongDescriptor);

    @Releases(to = 11)
    native void longGone();
  }

  @Test
  void aJdkThatDoesNotFitIsNamedAndTheUserIsNotBlamed() {
    StandIns misfits = new StandIns(JdkModel.class, name -> false);
    misfits.overlays.add(BindingTest.class);
    misfits.intrinsics.in(BitSet.class).add("clear noSuchMethod", Intrinsics.NOTHING);
    misfits.intrinsics.in("java/util/NoSuchClass").add("run", Intrinsics.NOTHING);
    assertThat(misfits.unbound())
        .containsExactly(
            "java/util/BitSet.flip(J)V",
            "java/util/BitSet.noSuchField",
            "java/util/BitSet.noSuchMethod",
            "java/util/NoSuchClass");
    assertThatThrownBy(() -> classesOf(misfits).of(BitSet.class))
        .isInstanceOfSatisfying(
            UnsupportedException.class,
            e ->
                assertThat(e.at("Users.code(Users.java:1)", null).getMessage())
                    .contains(
                        "JDK " + Runtime.version(), "BitSet has no noSuchField", "not at fault")
                    .doesNotContain("Users"));
  }

  private static ClassTable classesOf(StandIns standIns) {
    return new ClassTable(
        new ClassFiles(standIns, ClassSource.of(BindingTest.class.getClassLoader())), true);
  }
}
